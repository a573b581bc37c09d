// How descriptions reach clients in this process.
import { addon, type Address } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { typeName } from '../gobject/types'
import { speaksAtSpi } from './bus-address'
import { contextOf, withSpareWidget } from './context'
import { typeOfInstance } from './type-system'

/**
 * `served`: we answer AT-SPI ourselves. `fallback`: GTK's public API carries what it can. `nowhere`: accessibility
 * is off, or GTK has only its back end for tests, as on macOS unless it was built with AccessKit.
 */
export type Route = 'served' | 'fallback' | 'nowhere'

let canServe = process.env.GTK_ACCESS_FALLBACK !== '1'

/** For when GTK has published a widget, and its address cannot be found. */
export function giveUpServing(): void {
  canServe = false
}

export function routeOf(widget: Address): Route {
  const context = contextOf(widget)
  if (!context || typeName(typeOfInstance(context)) === 'GtkTestATContext') return 'nowhere'
  return canServe && speaksAtSpi(context) ? 'served' : 'fallback'
}

const defaultDisplay = cFunction<() => Address>('Gdk', 'gdk_display_get_default', 'pointer ()')

/** GTK has no call that lists its back ends, but a look-up in a library also searches those that it links to. */
const linksToAccessKit = (): boolean => addon.symbol('Gtk', 'accesskit_tree_new') !== 0

function expectedRoute(): Route {
  const backEnd = process.env.GTK_A11Y?.toLowerCase()
  if (backEnd === 'none' || backEnd === 'test') return 'nowhere'
  if (backEnd === 'accesskit' || ['darwin', 'win32'].includes(process.platform))
    return linksToAccessKit() ? 'fallback' : 'nowhere'
  return canServe ? 'served' : 'fallback'
}

let probed: Route | undefined

/** The route of a new widget. Until GTK has started, the environment tells what it will be. */
export function defaultRoute(): Route {
  if (!probed && !defaultDisplay()) return expectedRoute()
  probed ??= withSpareWidget(routeOf)
  return probed === 'served' && !canServe ? 'fallback' : probed
}

/** Whether GTK's back end is AccessKit, which is its only way to VoiceOver. */
export function usesAccessKit(): boolean {
  if (!defaultDisplay()) return linksToAccessKit() && expectedRoute() === 'fallback'
  return withSpareWidget((widget) => {
    const context = contextOf(widget)
    return context !== 0 && typeName(typeOfInstance(context)) === 'GtkAccessKitContext'
  })
}
