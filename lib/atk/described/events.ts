// The ATK signal for each kind of event.
import Atk = require('#atk')
import { isWatched } from '../../description/children/base'
import { type EventSender, tell } from '../../description/events'
import { helpTextOf } from '../../description/help-text'
import type { Change } from '../../description/host'
import type { AccessibleNode } from '../../description/node'
import { isToolkitObject } from '../../description/relation-index'
import { forgetSpokenValue, gaveLastValue } from '../../description/repeated-values'
import type { AccessibleTree } from '../../description/tree'
import { readValue, readValueText } from '../../description/value'
import { cFunction } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import { send, signalId } from '../signals'
import { toRect } from '../structs/rectangles'
import { notifyFocus } from '../util/focus-trackers'
import { peerOf } from './described'
import { asUnmanaged } from './object'
import { mirrorRelations } from './reverse-relations'
import { toAtkState } from './states'
import { tellOfLine, tellOfTitle } from './table'

export const notifyState = cFunction<(object: object, state: Atk.StateType, isSet: boolean) => void>(
  'Atk',
  'atk_object_notify_state_change',
  'void (AtkObject, int64, bool)',
)
const focusObject = cFunction<() => object | null>('Atk', 'atk_get_focus_object', 'AtkObject ()')

const sendNumbers = (node: AccessibleNode, signal: string, ...numbers: number[]): void =>
  send(peerOf(node), signal as 'row-inserted', ...(numbers as [number, number]))

/** A widget that loses the focus, and is still its window's choice, lost it to another window. */
const hasLeftWindow = ({ owner, state }: AccessibleTree): boolean =>
  !state.focused && isToolkitObject(owner) && (owner as { isFocus?(): boolean }).isFocus?.() === true

export const atkEvents: EventSender = {
  nativeStates(node) {
    const native = peerOf(node).nativeStates()
    return (state) => native.includes(toAtkState(state))
  },
  state: (node, state, isSet) => notifyState(peerOf(node), toAtkState(state), isSet),
  focus(node, focused) {
    notifyState(peerOf(node), Atk.StateType.FOCUSED, focused)
    // GTK learns from this which part to name when it next tells of the widget's focus.
    if (focused) notifyFocus(peerOf(node))
    // Orca 43 starts afresh in each window of GTK 3, but not of GTK 4.8.
    else if (hasLeftWindow(node.tree)) forgetSpokenValue()
  },
  property(node, name) {
    const peer = peerOf(node)
    if (name === 'id') return peer.setAccessibleId(node.id() ?? '')
    if (name === 'help-text') return peer.setHelpText(helpTextOf(node) ?? '')
    peer.notify(`accessible-${name}`)
    if (name !== 'value') return
    // The bridge listens only for the older of the two.
    const value = readValue(node)
    send(peer, 'value-changed', value, readValueText(node, value) ?? null)
  },
  attribute(node, name, value) {
    if (signalId('attribute-changed')) send(peerOf(node), 'attribute-changed', name, value)
  },
  documentAttribute(node, name, value) {
    if (signalId('document-attribute-changed')) send(peerOf(node), 'document-attribute-changed', name, value)
  },
  bounds(node) {
    const peer = peerOf(node)
    send(peer, 'bounds-changed', toRect(peer.component_getExtents(Atk.CoordType.SCREEN)))
  },
  child(node, kind, index, child) {
    const [peer, childPeer] = [peerOf(node), peerOf(child)]
    asUnmanaged(peer, () => send(peer, `children-changed::${kind}`, index >>> 0, childPeer))
  },
  activeDescendant: (node, child) => send(peerOf(node), 'active-descendant-changed', peerOf(child)),
  text: (node, kind, ...edit) =>
    send(peerOf(node), kind === 'insert' ? 'text-insert' : 'text-remove', ...edit),
  title: (node, kind) => tellOfTitle(peerOf(node), kind),
  line: (node, property, index) => tellOfLine(peerOf(node), property, index),
  plain: sendNumbers,
  document: sendNumbers,
  window: sendNumbers,
  end(node) {
    const peer = peerOf(node)
    if (focusObject() === peer) notifyFocus(null)
    // A widget most often goes with its window.
    if (!node.parent && gaveLastValue(node.tree)) forgetSpokenValue()
    peer.release()
    // GTK tells of a widget's.
    if (node.parent && isWatched(node)) notifyState(peer, Atk.StateType.DEFUNCT, true)
  },
}

/** A node that no client has seen has no accessible and needs no events, unless it takes the focus. */
export function sendEvents(node: AccessibleNode, change: Change): void {
  if (change.type === 'defunct') mirrorRelations(node)
  // GTK may still be making the target's accessible, and asking for it then would make another, without end.
  if (change.type === 'relations') whenIdle(() => mirrorRelations(node))
  if (node.peer || change.type === 'focus') tell(atkEvents, node, change)
}
