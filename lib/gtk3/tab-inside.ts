// GTK 3 lets Tab reach a focusable container or the widgets inside it, but not both, as GTK 4 does.
import type { Address } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { read, readList } from '../gobject/memory'
import { isA, typeFromFunction } from '../gobject/types'

const pointerFrom = (name: string): ((container: Address) => Address) =>
  cFunction('Gtk', `gtk_container_${name}`, 'pointer (pointer)')
const [listChildren, focusChildOf] = [pointerFrom('get_children'), pointerFrom('get_focus_child')]
const freeList = cFunction<(list: Address) => void>('GLib', 'g_list_free', 'void (pointer)')
const isFocus = cFunction<(widget: Address) => boolean>('Gtk', 'gtk_widget_is_focus', 'bool (pointer)')
const offerFocus = cFunction<(widget: Address, direction: number) => boolean>(
  'Gtk',
  'gtk_widget_child_focus',
  'bool (pointer, int)',
)
const stopEmission = cFunction<(object: Address, signal: string) => void>(
  'GObject',
  'g_signal_stop_emission_by_name',
  'void (pointer, string)',
)

const [forward, backward, up, left] = [0, 1, 2, 4]

function focusChild(container: Address, direction: number): boolean {
  const list = listChildren(container)
  const children = [backward, up, left].includes(direction) ? readList(list).reverse() : readList(list)
  freeList(list)
  const start = Math.max(0, children.indexOf(focusChildOf(container)))
  return children.slice(start).some((child) => offerFocus(child, direction))
}

/** A container comes before its children. GTK's own handler, which follows unless it is stopped, gives it the focus. */
export function moveFocus(widget: Address, direction: number, isSkipped: boolean): boolean {
  const isContainer = isA(
    read(read(widget, 'pointer'), 'size'),
    typeFromFunction('Gtk', 'gtk_container_get_type'),
  )
  const isInside =
    isContainer &&
    (direction === forward
      ? isSkipped || focusChildOf(widget) !== 0 || isFocus(widget)
      : (isSkipped || direction === backward) && !isFocus(widget))
  if (isInside && focusChild(widget, direction)) return true
  if (isSkipped || (isInside && direction === forward)) stopEmission(widget, 'focus')
  return false
}
