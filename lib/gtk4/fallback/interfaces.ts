// The interfaces through which GTK asks about a described widget or part.
import { setValue } from '../../description/queries/value'
import type { Address, GType } from '../../gobject/addon'
import { lazy } from '../../gobject/functions'
import { offsetOf } from '../../gobject/memory'
import type { GObjectClass } from '../../gobject/namespaces'
import { overrideSlot } from '../../gobject/override-slot'
import { addInterface, isA, parentType, vtableOf } from '../../gobject/types'
import { platformStates, speaksAtSpi } from '../bus-address'
import { accessibleSlots, contextOf } from '../context'
import { minorVersion } from '../toolkit'
import { gtkType, registerAndPrepare } from '../type-system'
import { areaOf, originOf, relativeTo } from './geometry'
import { peers } from './peers'
import { fillTextSlots } from './text-slots'

/** Which of GtkAccessibleRange and GtkAccessibleText a description needs. */
export interface Needs {
  value?: unknown
  text?: unknown
}

const interfaces = lazy(() => ({ value: gtkType('accessible_range'), text: gtkType('accessible_text') }))

/** Whether a type can carry a description's value and text itself. */
export function meets(type: GType, needs: Needs): boolean {
  return (['value', 'text'] as const).every(
    (key) => !needs[key] || (interfaces()[key] && isA(type, interfaces()[key])),
  )
}

/** A widget's or a part's platform state, given GTK's own answer. */
export function platformStateOf(widget: Address, state: number, own: boolean): boolean {
  const peer = peers.get(widget)
  if (!peer) return own
  if (state === platformStates.focusable) return peer.isFocusable()
  // Other back ends take the focus from the widget that has it, and then follow its active descendant.
  if (state !== platformStates.focused || !speaksAtSpi(contextOf(widget))) return own
  return peer.parent ? peer === peer.owner.focusedPeer : own && !peer.passesFocusOn()
}

/** Has a type of part answer for its own state and place. */
export function fillPartSlots(type: GType): void {
  overrideSlot<(widget: Address, state: number) => boolean>(
    vtableOf(type, gtkType('accessible')) + accessibleSlots.platformState,
    'bool (pointer, int)',
    () => (widget, state) => platformStateOf(widget, state, false),
  )
  // The slot came with 4.10.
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
  if (needs.value && meets(type, { value: true })) fillRange(vtableOf(type, value))
  if (needs.text && meets(type, { text: true }))
    fillTextSlots(vtableOf(type, text), isA(parentType(type), text))
  return type
}
