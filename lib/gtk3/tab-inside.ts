// GTK 3 lets Tab reach a focusable container or the widgets inside it, but not both, as GTK 4 does.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { read, readList } from '../gobject/memory'
import { connectByAddress } from '../gobject/standard-keys'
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

const [forward, backward] = [0, 1]

/** The container comes before its children. GTK's own handler, which follows, gives it the focus. */
function moveFocus(container: Address, direction: number): boolean {
  const current = focusChildOf(container)
  const isInside =
    direction === forward ? current || isFocus(container) : direction === backward && !isFocus(container)
  if (!isInside) return false
  const list = listChildren(container)
  const children = direction === forward ? readList(list) : readList(list).reverse()
  freeList(list)
  if (children.slice(Math.max(0, children.indexOf(current))).some((child) => offerFocus(child, direction)))
    return true
  if (direction === forward) stopEmission(container, 'focus')
  return false
}

const onFocus = lazy(() => closure('bool (pointer, int, pointer)', 'Tab in a container', moveFocus))

export function letTabInside(widget: Address): void {
  if (isA(read(read(widget, 'pointer'), 'size'), typeFromFunction('Gtk', 'gtk_container_get_type')))
    connectByAddress(widget, 'focus', onFocus(), null, null, 0)
}
