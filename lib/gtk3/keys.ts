// Brings a GTK 3 widget's key events to the standard keys, and steers Tab past or into it.
import type { Rect } from '../description/schema/fields'
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { readList } from '../gobject/memory'
import { connectByAddress } from '../gobject/signals'
import { gtk3Clipboard } from '../gtk/clipboard'
import { gtk, isFocus, isGtk, translate } from '../gtk/functions'
import { offerFocus, StandardKeys } from '../gtk/standard-keys'
import { described, trees, type WidgetLike } from './toolkit'

const listChildren = gtk('container_get_children', 'pointer (pointer)')
const focusChildOf = gtk('container_get_focus_child', 'pointer (pointer)')
const freeList = cFunction('GLib', 'g_list_free', 'void (pointer)')
const allocationOf = gtk('widget_get_allocation', 'void (pointer, pointer)')
const stopEmission = cFunction('GObject', 'g_signal_stop_emission_by_name', 'void (pointer, string)')

const [forward, backward, up, left] = [0, 1, 2, 4]

function childrenOf(widget: Address): Address[] {
  const list = isGtk(widget, 'container') ? listChildren(widget) : 0
  const children = readList(list)
  freeList(list)
  return children
}

function areaWithin(child: Address, container: Address): Rect | undefined {
  const [isPlaced, x, y] = translate(child, container, 0, 0)
  const allocation = new Int32Array(4)
  allocationOf(child, allocation)
  const [, , width = 0, height = 0] = allocation
  return isPlaced ? { x, y, width, height } : undefined
}

function focusChild(container: Address, direction: number): boolean {
  const children = childrenOf(container)
  if ([backward, up, left].includes(direction)) children.reverse()
  const start = Math.max(0, children.indexOf(focusChildOf(container)))
  return children.slice(start).some((child) => offerFocus(child, direction))
}

/**
 * Lets Tab reach both a focusable container and then its children, as GTK 4 does; GTK 3 allows only one or the other.
 * GTK's own handler, which runs next unless it is stopped, gives the container the focus.
 */
function moveFocus(widget: Address, direction: number, isSkipped: boolean): boolean {
  const isInside =
    isGtk(widget, 'container') &&
    (direction === forward
      ? isSkipped || focusChildOf(widget) !== 0 || isFocus(widget)
      : (isSkipped || direction === backward) && !isFocus(widget))
  if (isInside && focusChild(widget, direction)) return true
  if (isSkipped || (isInside && direction === forward)) stopEmission(widget, 'focus')
  return false
}

const onKeyPress = lazy(() =>
  closure('bool (pointer, pointer, pointer)', 'A standard key', (widget: Address, event: Address) =>
    keys.press(widget, event),
  ),
)

const onFocus = lazy(() =>
  closure('bool (pointer, int, pointer)', 'Tab', (widget: Address, direction: number) => {
    const isMoved = keys.moveFocus(widget, direction)
    if (isMoved === false) stopEmission(widget, 'focus')
    return isMoved ?? moveFocus(widget, direction, keys.isSkipped(widget))
  }),
)

export const keys: StandardKeys<WidgetLike> = new StandardKeys({
  descriptionOf: (widget) => described.descriptionOfWidget(widget),
  answer: (widget) => trees.get(widget)?.followCommand(),
  showingSlot: 'realize',
  clipboardOf: () => gtk3Clipboard,
  childrenOf: (parent) =>
    childrenOf(parent).map((widget) => ({
      widget,
      area: areaWithin(widget, parent),
      hasFocus: widget === focusChildOf(parent),
    })),
  setFocusable: gtk('widget_set_can_focus', 'void (pointer, bool)'),
  listen(widget) {
    connectByAddress(widget, 'key-press-event', onKeyPress(), null, null, 1)
    connectByAddress(widget, 'focus', onFocus(), null, null, 0)
  },
})
