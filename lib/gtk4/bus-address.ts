// Where GTK has put a widget on the accessibility bus. It has no function for that, so this reads, and never
// writes, the three pointers that follow GtkATContext in its private GtkAtSpiContext.
import type { Address } from '../gobject/addon'
import { lazy } from '../gobject/functions'
import { getData } from '../gobject/lifetime'
import { pointerSize, read } from '../gobject/memory'
import { typeName } from '../gobject/types'
import { withHandlersBlocked } from './block-handlers'
import { contextOf } from './context'
import { gtk, isRealized, minorVersion, rootOf } from './toolkit'
import { gtkType, sizesOf, typeOfInstance } from './type-system'

export interface BusAddress {
  connection: Address
  path: string
}

/** GtkAccessiblePlatformState. */
export const platformStates = { focusable: 0, focused: 1 }

const displayOf = gtk<(widget: Address) => Address>('widget_get_display', 'pointer (pointer)')
const realize = gtk<(widget: Address) => void>('widget_realize', 'void (pointer)')
const setFocusable = gtk<(widget: Address, on: boolean) => void>(
  'widget_set_focusable',
  'void (pointer, bool)',
)
export const isFocusable = gtk<(widget: Address) => boolean>('widget_get_focusable', 'bool (pointer)')
export const updatePlatformState = gtk<(widget: Address, state: number) => void>(
  'accessible_update_platform_state',
  'void (pointer, int)',
)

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

/** Undefined until GTK publishes the widget, and always if the struct is not as expected. */
export function busAddressOf(widget: Address): BusAddress | undefined {
  const context = contextOf(widget)
  if (!speaksAtSpi(context)) return undefined
  const field = (index: number): Address => context + baseSize() + index * pointerSize
  const root = read(field(0), 'pointer')
  if (!root || root !== getData(displayOf(widget), '-gtk-atspi-root')) return undefined
  const [path, connection] = [read<string | null>(field(1), 'string'), read(field(2), 'pointer')]
  return connection && path?.startsWith('/') ? { connection, path } : undefined
}

/** GTK publishes a widget when it has a platform state to tell of. */
function touchFocusable(widget: Address): void {
  if (minorVersion >= 18) return updatePlatformState(widget, platformStates.focusable)
  const wasFocusable = isFocusable(widget)
  withHandlersBlocked(widget, 'notify', () => {
    setFocusable(widget, !wasFocusable)
    setFocusable(widget, wasFocusable)
  })
}

/** Has GTK put a widget on the bus, if it is in a window that has been shown. */
export function publish(widget: Address): BusAddress | undefined {
  const root = rootOf(widget)
  const known = root ? busAddressOf(widget) : undefined
  if (known || !root || !isRealized(root) || !speaksAtSpi(contextOf(widget))) return known
  touchFocusable(widget)
  if (busAddressOf(widget) || isRealized(widget)) return busAddressOf(widget)
  // A later GTK ignores a widget that is not realised, such as a hidden label.
  realize(widget)
  touchFocusable(widget)
  return busAddressOf(widget)
}
