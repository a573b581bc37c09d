// The ATK signals that tell of each kind of change.
import Atk = require('#atk')
import type { Change } from '../../description/host'
import type { AccessibleNode } from '../../description/node'
import type { StateValues } from '../../description/states'
import type { Rect } from '../../description/types/common'
import type { TableChange } from '../../description/types/table'
import { readValue, readValueText } from '../../description/value'
import { cFunction } from '../../gobject/functions'
import { send, signalId } from '../signals'
import { toRect } from '../structs/rectangles'
import { notifyFocus } from '../util/focus-trackers'
import { type Described, peerOf } from './described'
import { releaseHyperlink } from './hyperlink'
import { asUnmanaged } from './object'
import { toAtkStates } from './states'
import { tellOfLine, tellOfTitle } from './table'

export const notifyState = cFunction<(object: object, state: Atk.StateType, isSet: boolean) => void>(
  'Atk',
  'atk_object_notify_state_change',
  'void (AtkObject, int64, bool)',
)
const focusObject = cFunction<() => object | null>('Atk', 'atk_get_focus_object', 'AtkObject ()')

function tellOfStates(peer: Described, node: AccessibleNode, before: StateValues, after: StateValues): void {
  const native = peer.nativeStates()
  const [old, now] = [toAtkStates(node, before, native), toAtkStates(node, after, native)]
  for (const state of old) if (!now.has(state)) notifyState(peer, state, false)
  for (const state of now) if (!old.has(state)) notifyState(peer, state, true)
  const isToggle = (states: StateValues): boolean => states.pressed !== undefined
  if (isToggle(before) !== isToggle(after) && node.role() === 'button') peer.notify('accessible-role')
  if (node.description.window && !before.active !== !after.active)
    send(peer, after.active ? 'activate' : 'deactivate')
}

function tellOfBounds(peer: Described, node: AccessibleNode, before?: Rect, after?: Rect): void {
  send(peer, 'bounds-changed', toRect(peer.component_getExtents(Atk.CoordType.SCREEN)))
  if (!node.description.window) return
  if (before?.x !== after?.x || before?.y !== after?.y) send(peer, 'move')
  if (before?.width !== after?.width || before?.height !== after?.height) send(peer, 'resize')
}

function tellOfAttributes(
  peer: Described,
  before: Record<string, string>,
  after: Record<string, string>,
): void {
  if (!signalId('attribute-changed')) return
  for (const name of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (before[name] !== after[name]) send(peer, 'attribute-changed', name, after[name] ?? '')
  }
}

function tellOfChild(
  peer: Described,
  detail: 'add' | 'remove',
  index: number,
  node: AccessibleNode | undefined,
): void {
  const child = peerOf(detail === 'add' ? (node ?? peer.node.children?.at(index)) : node)
  if (detail === 'add' && !child) return
  if (child && detail === 'remove' && node?.description.window) send(child, 'destroy')
  asUnmanaged(peer, () => send(peer, `children-changed::${detail}`, index + peer.nativeChildCount(), child))
  if (child && detail === 'add') tellOfNewWindow(child)
}

export function tellOfNewWindow(peer: Described): void {
  if (!peer.node.description.window) return
  send(peer, 'create')
  if (peer.node.snapshot?.states.active) send(peer, 'activate')
}

function tellOfTable(peer: Described, change: TableChange): void {
  const signal = change.type.replace('s-', '-')
  if ('at' in change) send(peer, signal as 'row-inserted', change.at, change.count)
  else send(peer, signal as 'model-changed')
}

export function tellOfFocus(peer: Described, focused: boolean): void {
  notifyState(peer, Atk.StateType.FOCUSED, focused)
  // GTK learns from this which part to name when it next tells of the widget's focus.
  if (focused) notifyFocus(peer)
}

function tellOfEnd(peer: Described, node: AccessibleNode): void {
  if (focusObject() === peer) notifyFocus(null)
  peer.release()
  // GTK tells of a widget's.
  if (node.parent) notifyState(peer, Atk.StateType.DEFUNCT, true)
}

const loadSignals = { loading: 'reload', loaded: 'load-complete', stopped: 'load-stopped' } as const
const windowSignals = { normal: 'restore', minimized: 'minimize', maximized: 'maximize' } as const

function tell(peer: Described, node: AccessibleNode, change: Change): void {
  const { document, window, selection } = node.description
  switch (change.type) {
    case 'role':
    case 'name':
    case 'description':
      return peer.notify(`accessible-${change.type}`)
    case 'id':
      return peer.setAccessibleId(node.id() ?? '')
    case 'states':
      return tellOfStates(peer, node, change.before, change.after)
    case 'attributes':
      return tellOfAttributes(peer, change.before, change.after)
    case 'bounds':
      return tellOfBounds(peer, node, change.before, change.after)
    case 'value': {
      const value = readValue(node)
      // The bridge listens only for the older of the two.
      peer.notify('accessible-value')
      return send(peer, 'value-changed', value, readValueText(node, value) ?? null)
    }
    case 'child-added':
    case 'child-removed':
      return tellOfChild(peer, change.type === 'child-added' ? 'add' : 'remove', change.index, change.child)
    case 'children-reset':
      return send(peer, 'visible-data-changed')
    case 'active-descendant':
      return change.child && send(peer, 'active-descendant-changed', peerOf(change.child))
    case 'selection':
      return selection && send(peer, 'selection-changed')
    case 'focus':
      return tellOfFocus(peer, change.focused)
    case 'defunct':
      return tellOfEnd(peer, node)
    case 'text-removed':
    case 'text-inserted': {
      const signal = change.type === 'text-inserted' ? 'text-insert' : 'text-remove'
      return send(peer, signal, change.offset, change.length, change.text)
    }
    case 'caret':
      return send(peer, 'text-caret-moved', node.text?.caret() ?? -1)
    case 'text-selection':
    case 'text-attributes':
      return send(peer, `${change.type}-changed`)
    case 'link-selected':
      return send(peer, 'link-selected', change.index)
    case 'table':
      return tellOfTable(peer, change.change)
    case 'caption':
    case 'summary':
      return tellOfTitle(peer, change.type)
    case 'row-header':
    case 'column-header':
    case 'row-description':
    case 'column-description':
      return tellOfLine(peer, change.type, change.index)
    case 'page':
      return send(peer, 'page-changed', node.read('document.page', document?.page) ?? -1)
    case 'document-status': {
      const status = node.read('document.status', document?.status)
      return status && send(peer, loadSignals[status])
    }
    case 'window-state':
      return send(peer, windowSignals[node.read('window.state', window?.state) ?? 'normal'])
    case 'relations':
    case 'actions':
      // ATK has no signal for these, and clients do not cache them.
      return
  }
}

/** A node that no client has seen has no accessible and needs no events, unless it takes the focus. */
export function sendEvents(node: AccessibleNode, change: Change): void {
  if (change.type === 'defunct') releaseHyperlink(node)
  const peer = change.type === 'focus' ? peerOf(node) : (node.peer as Described | undefined)
  if (peer) tell(peer, node, change)
}
