// The ATK signal for each kind of event.
import Atk = require('#atk')
import { send, signalId } from '../../atk/signals'
import { toRect } from '../../atk/structs/ranges'
import { isHeardInProcess, notifyFocus } from '../../atk/util/listeners'
import { helpTextOf, reversesOnWidgets } from '../../description/queries/accessible'
import { isWatched } from '../../description/queries/children'
import { emitEvents, type EventSender } from '../../description/queries/events'
import { readValue, valueTextOf } from '../../description/queries/value'
import { atkRelationNames } from '../../description/schema/relations'
import type { Change } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { cFunction } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import { atkObjectOf, hostOf, toAtkState } from './described'
import { asUnmanaged } from './object'
import { emitLineChange, emitTitleChange } from './table'

export const notifyState = cFunction('Atk', 'atk_object_notify_state_change', 'void (AtkObject, int64, bool)')
const hasHandler = cFunction('GObject', 'g_signal_has_handler_pending', 'bool (GObject, uint, uint, bool)')
const focusObject = cFunction('Atk', 'atk_get_focus_object', 'AtkObject ()')

const sendNumbers = (node: AccessibleNode, signal: string, ...numbers: number[]): void =>
  send(atkObjectOf(node), signal as 'row-inserted', ...(numbers as [number, number]))

export const atkEvents: EventSender = {
  nativeStates(node) {
    const native = atkObjectOf(node).nativeStates()
    return (state) => native.includes(toAtkState(state))
  },
  state: (node, state, isSet) => notifyState(atkObjectOf(node), toAtkState(state), isSet),
  focus(node, focused) {
    notifyState(atkObjectOf(node), Atk.StateType.FOCUSED, focused)
    // GTK learns from this which part to name in its next event for the widget's focus.
    if (focused) notifyFocus(atkObjectOf(node))
  },
  property(node, name) {
    const object = atkObjectOf(node)
    if (name === 'id') return object.setAccessibleId(node.id() ?? '')
    if (name === 'help-text') return object.setHelpText(helpTextOf(node) ?? '')
    object.notify(`accessible-${name}`)
    if (name !== 'value') return
    // The bridge listens only for the older of the two.
    send(object, 'value-changed', readValue(node), valueTextOf(node) ?? null)
  },
  attribute(node, name, value) {
    if (signalId('attribute-changed')) send(atkObjectOf(node), 'attribute-changed', name, value)
  },
  documentAttribute(node, name, value) {
    if (signalId('document-attribute-changed'))
      send(atkObjectOf(node), 'document-attribute-changed', name, value)
  },
  bounds(node) {
    const object = atkObjectOf(node)
    // The bridge drops what nobody listens for, but measuring takes a round trip to the X server.
    const isWanted =
      hostOf(node).screenReader().isListenedFor('object:bounds-changed') ||
      isHeardInProcess('bounds-changed') ||
      hasHandler(object, signalId('bounds-changed'), 0, false)
    if (isWanted) send(object, 'bounds-changed', toRect(object.component_getExtents(Atk.CoordType.SCREEN)))
  },
  child(node, kind, index, child) {
    const [object, childObject] = [atkObjectOf(node), atkObjectOf(child)]
    asUnmanaged(object, () => send(object, `children-changed::${kind}`, index >>> 0, childObject))
  },
  activeDescendant: (node, child) => send(atkObjectOf(node), 'active-descendant-changed', atkObjectOf(child)),
  text: (node, kind, ...edit) =>
    send(atkObjectOf(node), kind === 'insert' ? 'text-insert' : 'text-remove', ...edit),
  title: (node, kind) => emitTitleChange(atkObjectOf(node), kind),
  line: (node, property, index) => emitLineChange(atkObjectOf(node), property, index),
  plain: sendNumbers,
  document: sendNumbers,
  window: sendNumbers,
  end(node) {
    const object = atkObjectOf(node)
    if (focusObject() === object) notifyFocus(null)
    object.release()
    // A widget's own defunct event comes from GTK.
    if (node.parent && isWatched(node)) notifyState(object, Atk.StateType.DEFUNCT, true)
  },
}

/**
 * Sends a change's events. A node that no client has seen has no accessible and needs none, unless it takes the focus.
 */
export function sendEvents(node: AccessibleNode, change: Change): void {
  if (change.type === 'defunct') mirrorRelations(node)
  // GTK may still be making the target's accessible, and asking for it then would make another, without end.
  if (change.type === 'relations') whenIdle(() => mirrorRelations(node))
  if (node.atkObject || change.type === 'focus') emitEvents(atkEvents, node, change)
}

type Entry = [holder: Atk.Object, type: Atk.RelationType]

/** The reverse relations that were added for each node. Any that were there already are the app's own. */
const added = new WeakMap<AccessibleNode, Entry[]>()

/**
 * Puts the reverse of a node's relations on the stock widgets at their other ends, which answer from their own sets.
 */
function mirrorRelations(node: AccessibleNode): void {
  if (node.isTransient) return
  for (const [holder, type] of added.get(node) ?? []) holder.removeRelationship(type, atkObjectOf(node))
  const entries: Entry[] = []
  for (const [reverse, target] of reversesOnWidgets(node)) {
    const type = Atk.relationTypeForName(atkRelationNames[reverse])
    const holder = hostOf(node).accessibleOf(target) as Atk.Object | null | undefined
    if (holder?.addRelationship(type, atkObjectOf(node))) entries.push([holder, type])
  }
  if (entries.length > 0) added.set(node, entries)
  else added.delete(node)
}
