// The interfaces through which GTK asks about a described widget or part.
import { setValue } from '../../description/value'
import type { Address, GType } from '../../gobject/addon'
import { cFunction, lazy } from '../../gobject/functions'
import { offsetOf } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { overrideSlot } from '../../gobject/override-slot'
import { addInterface, isA, vtableOf } from '../../gobject/types'
import { accessibleSlots } from '../context'
import { minorVersion } from '../toolkit'
import { gtkType, registerAndPrepare } from '../type-system'
import { areaOf, originOf, relativeTo } from './geometry'
import { peers } from './peers'
import { fillTextSlots } from './text-slots'

/** GtkAccessiblePlatformState. */
export const platformStates = { focusable: 0, focused: 1 }

/** Which of GtkAccessibleRange and GtkAccessibleText a description needs. */
export interface Needs {
  value?: unknown
  text?: unknown
}

const parentType = cFunction<(type: GType) => GType>('GObject', 'g_type_parent', 'size (size)')
const interfaces = lazy(() => ({ value: gtkType('accessible_range'), text: gtkType('accessible_text') }))

/** Whether a type can carry a description's value and text itself. */
export function meets(type: GType, needs: Needs): boolean {
  return (['value', 'text'] as const).every(
    (key) => !needs[key] || (interfaces()[key] && isA(type, interfaces()[key])),
  )
}

function fillPlatformState(vtable: Address): void {
  overrideSlot<(widget: Address, state: number) => boolean>(
    vtable + accessibleSlots.platformState,
    'bool (pointer, int)',
    (inherited) => (widget, state) => {
      const peer = peers.get(widget)
      if (!peer) return inherited(widget, state)
      if (state === platformStates.focusable) return peer.isFocusable()
      if (state !== platformStates.focused) return inherited(widget, state)
      return peer.parent ? peer === peer.owner.focusedPeer : inherited(widget, state) && !peer.passesFocusOn()
    },
  )
}

export function fillBounds(type: GType): void {
  if (minorVersion < 10) return
  overrideSlot<(widget: Address) => unknown[]>(
    vtableOf(type, gtkType('accessible')) + accessibleSlots.bounds,
    'bool (pointer, out int, out int, out int, out int)',
    () => (widget) => {
      const peer = peers.get(widget)
      return peer?.parent ? [true, ...relativeTo(originOf(peer.parent), areaOf(peer))] : [false, 0, 0, 0, 0]
    },
  )
}

function fillRange(vtable: Address): void {
  overrideSlot<(widget: Address, value: number) => boolean>(
    vtable + offsetOf('Gtk', 'AccessibleRangeInterface', 'set_current_value'),
    'bool=1 (pointer, double)',
    (inherited) => (widget, value) => {
      const node = peers.get(widget)?.node
      if (!node?.description.value) return Number.isNaN(value) || inherited(widget, value)
      setValue(node, value)
      // GTK gives GDBus no error to go with a false, and GDBus then aborts.
      return true
    },
  )
}

/** Registers a class, with the interfaces that it needs if GTK has them and it is not too late to add them. */
export function equip(widgetClass: GObjectClass, needs: Needs): GType {
  const { value, text } = interfaces()
  const type = registerAndPrepare(widgetClass, (fresh) => {
    addInterface(fresh, gtkType('accessible'))
    if (needs.value && value) addInterface(fresh, value)
    if (needs.text && text) addInterface(fresh, text)
  })
  // A class that was initialised too early shares its parent's vtables. The slots pass other widgets on.
  fillPlatformState(vtableOf(type, gtkType('accessible')))
  if (needs.value && meets(type, { value: true })) fillRange(vtableOf(type, value))
  if (needs.text && meets(type, { text: true }))
    fillTextSlots(vtableOf(type, text), isA(parentType(type), text))
  return type
}
