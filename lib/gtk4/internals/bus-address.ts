// Finds where GTK has put a widget on the accessibility bus. GTK has no function for that, so this reads, and never
// writes, the three pointers that come after GtkATContext in its private GtkAtSpiContext.
import type { Address } from '../../gobject/addon'
import { lazy } from '../../gobject/functions'
import { getData } from '../../gobject/lifetime'
import { pointerSize, read } from '../../gobject/memory'
import { withHandlersBlocked } from '../../gobject/signals'
import { sizesOf, typeName, typeOfInstance } from '../../gobject/types'
import { displayOf, gtk, gtkType, isRealized, realize, rootOf } from '../../gtk/functions'
import { applyWindowRole, contextOf } from '../context'
import { minorVersion } from '../toolkit'

export interface BusAddress {
  connection: Address
  path: string
}

/** GtkAccessiblePlatformState. */
export const platformStates = { focusable: 0, focused: 1 }

const setFocusable = gtk('widget_set_focusable', 'void (pointer, bool)')
export const isFocusable = gtk('widget_get_focusable', 'bool (pointer)')
export const updatePlatformState = gtk('accessible_update_platform_state', 'void (pointer, int)')

const baseSize = lazy(() => sizesOf(gtkType('at_context')).instance)
const atSpiTypes = new Map<number, boolean>()

/** Whether a context is AT-SPI's, with room for those pointers. */
export function speaksAtSpi(context: Address): boolean {
  if (!context) return false
  const type = typeOfInstance(context)
  if (!atSpiTypes.has(type)) {
    const hasRoom = sizesOf(type).instance >= baseSize() + 3 * pointerSize
    atSpiTypes.set(type, typeName(type) === 'GtkAtSpiContext' && hasRoom)
  }
  return atSpiTypes.get(type) === true
}

/**
 * A widget's connection and path. Undefined until GTK publishes the widget, and always if the struct is not as
 * expected.
 */
export function busAddressOf(widget: Address): BusAddress | undefined {
  const context = contextOf(widget)
  if (!speaksAtSpi(context)) return undefined
  const field = (index: number): Address => context + baseSize() + index * pointerSize
  const root = read(field(0), 'pointer')
  if (!root || root !== getData(displayOf(widget), '-gtk-atspi-root')) return undefined
  const [path, connection] = [read<string | null>(field(1), 'string'), read(field(2), 'pointer')]
  return connection && path?.startsWith('/') ? { connection, path } : undefined
}

/**
 * Pretends that a widget's focusable state has changed, since GTK publishes a widget that has such a change to send.
 */
function touchFocusable(widget: Address): void {
  if (minorVersion >= 18) return updatePlatformState(widget, platformStates.focusable)
  const wasFocusable = isFocusable(widget)
  withHandlersBlocked(widget, 'notify', () => {
    setFocusable(widget, !wasFocusable)
    setFocusable(widget, wasFocusable)
  })
}

/** Makes GTK put a widget on the bus, if it is in a window that has been shown. */
export function publish(widget: Address): BusAddress | undefined {
  const root = rootOf(widget)
  const known = root ? busAddressOf(widget) : undefined
  if (known || !root || !isRealized(root) || !speaksAtSpi(contextOf(widget))) return known
  applyWindowRole(root)
  touchFocusable(widget)
  if (busAddressOf(widget) || isRealized(widget)) return busAddressOf(widget)
  // A later GTK ignores a widget that is not realised, such as a hidden label.
  realize(widget)
  touchFocusable(widget)
  return busAddressOf(widget)
}
