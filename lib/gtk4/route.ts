// Chooses how descriptions reach clients in this process: through direct/ or through fallback/.
import { addon, type Address } from '../gobject/addon'
import { typeName, typeOfInstance } from '../gobject/types'
import { defaultDisplay } from '../gtk/functions'
import { contextOf, withSpareWidget } from './context'
import { speaksAtSpi } from './internals/bus-address'

/**
 * `direct`: we answer AT-SPI ourselves. `fallback`: GTK's public API carries what it can. `nowhere`: accessibility
 * is off, or GTK has only its back end for tests, as on macOS unless it was built with AccessKit.
 */
export type Route = 'direct' | 'fallback' | 'nowhere'

let allowsDirect = process.env.GTK_ACCESS_FALLBACK !== '1'

/** Sends every later widget by the fallback, for when GTK has published one and its address cannot be found. */
export function disableDirectRoute(): void {
  allowsDirect = false
}

export function routeOf(widget: Address): Route {
  const context = contextOf(widget)
  if (!context || typeName(typeOfInstance(context)) === 'GtkTestATContext') return 'nowhere'
  return allowsDirect && speaksAtSpi(context) ? 'direct' : 'fallback'
}

/**
 * Whether GTK was built with AccessKit. It does not list its back ends, but a look-up in a library also searches those
 * that it links to.
 */
const linksToAccessKit = (): boolean => addon.symbol('Gtk', 'accesskit_tree_new') !== 0

function expectedRoute(): Route {
  const backEnd = process.env.GTK_A11Y?.toLowerCase()
  if (backEnd === 'none' || backEnd === 'test') return 'nowhere'
  if (backEnd === 'accesskit' || ['darwin', 'win32'].includes(process.platform))
    return linksToAccessKit() ? 'fallback' : 'nowhere'
  return allowsDirect ? 'direct' : 'fallback'
}

let probed: Route | undefined

/** The route of a new widget. Until GTK has started, this is predicted from the environment. */
export function defaultRoute(): Route {
  if (!probed && !defaultDisplay()) return expectedRoute()
  probed ??= withSpareWidget(routeOf)
  return probed === 'direct' && !allowsDirect ? 'fallback' : probed
}

/** Whether GTK's back end is AccessKit, which is its only way to VoiceOver. */
export function usesAccessKit(): boolean {
  if (!defaultDisplay()) return linksToAccessKit() && expectedRoute() === 'fallback'
  return withSpareWidget((widget) => {
    const context = contextOf(widget)
    return context !== 0 && typeName(typeOfInstance(context)) === 'GtkAccessKitContext'
  })
}
