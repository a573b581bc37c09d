// Which events each kind of change causes, and in what order. An adapter only puts each on the wire.
import { forgetValueOnLeaving } from '../orca/duplicates'
import { selectedFloods, selectionMisleads } from '../orca/selection-events'
import { speakSilentChange } from '../orca/silent-changes'
import type { Rect } from '../schema/fields'
import type { StateValues } from '../schema/states'
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import type { Axis } from '../tree/places'
import { firstPartIndex, realChildCount } from './children'
import { readPages } from './document'
import { changedStates, type ClientState } from './states'

export { formOfAnnouncement } from '../orca/announcements'
export { noteChoosingKey } from '../orca/silent-changes'
export { admitAnnouncement } from '../tree/live/echoes'
export { noteInput } from '../tree/streams/pacer'

export type LineProperty = `${Axis}-${'header' | 'description'}`

/** Events that carry only numbers, by the names that ATK and AT-SPI share. */
type PlainEvent =
  | `${Axis}-${'inserted' | 'deleted' | 'reordered'}`
  | `${'model' | 'selection' | 'text-attributes' | 'text-selection' | 'visible-data'}-changed`
  | 'link-selected'
  | 'text-caret-moved'

const loadEvents = { loading: 'reload', loaded: 'load-complete', stopped: 'load-stopped' } as const
const windowEvents = { normal: 'restore', minimized: 'minimize', maximized: 'maximize' } as const

type DocumentEvent = (typeof loadEvents)[keyof typeof loadEvents] | 'page-changed'
type WindowEvent =
  | (typeof windowEvents)[keyof typeof windowEvents]
  | ('activate' | 'create' | 'deactivate' | 'destroy' | 'move' | 'resize')

/** Sends each kind of event from a node. */
export interface EventSender {
  /** Gives a test for the states that the toolkit has set on the node, before the description is applied. */
  nativeStates(node: AccessibleNode): (state: ClientState) => boolean
  state(node: AccessibleNode, state: ClientState, isSet: boolean): void
  focus(node: AccessibleNode, focused: boolean): void
  property(node: AccessibleNode, name: 'role' | 'id' | 'name' | 'description' | 'help-text' | 'value'): void
  attribute(node: AccessibleNode, name: string, value: string): void
  documentAttribute(node: AccessibleNode, name: string, value: string): void
  bounds(node: AccessibleNode): void
  /** `child` is missing for a lazy one that left unseen. */
  child(node: AccessibleNode, kind: 'add' | 'remove', index: number, child: AccessibleNode | undefined): void
  activeDescendant(node: AccessibleNode, child: AccessibleNode): void
  text(node: AccessibleNode, kind: 'insert' | 'delete', offset: number, length: number, text: string): void
  title(node: AccessibleNode, kind: 'caption' | 'summary'): void
  line(node: AccessibleNode, property: LineProperty, index: number): void
  plain(node: AccessibleNode, event: PlainEvent, ...numbers: number[]): void
  document(node: AccessibleNode, event: DocumentEvent, ...numbers: number[]): void
  window(node: AccessibleNode, event: WindowEvent): void
  end(node: AccessibleNode): void
}

function emitStates(send: EventSender, node: AccessibleNode, before: StateValues, after: StateValues): void {
  for (const [state, isSet] of changedStates(node, before, after, send.nativeStates(node)))
    if (state === 'selected' && selectedFloods(node)) send.state(node, 'transient', true)
    else send.state(node, state, isSet)
  const isToggle = (states: StateValues): boolean => states.pressed !== undefined
  if (isToggle(before) !== isToggle(after) && node.role() === 'button') send.property(node, 'role')
  if (node.description.window && !before.active !== !after.active)
    send.window(node, after.active ? 'activate' : 'deactivate')
}

function emitBounds(send: EventSender, node: AccessibleNode, before?: Rect, after?: Rect): void {
  send.bounds(node)
  if (!node.description.window) return
  if (before?.x !== after?.x || before?.y !== after?.y) send.window(node, 'move')
  if (before?.width !== after?.width || before?.height !== after?.height) send.window(node, 'resize')
}

/** The attributes that have changed, with their new values. A removed attribute's value is empty. */
function differences(before: Record<string, string>, after: Record<string, string>): [string, string][] {
  const now = new Map(Object.entries(after))
  const names = Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name])
  return names.map((name) => [name, now.get(name) ?? ''])
}

export function emitNewWindow(send: EventSender, node: AccessibleNode): void {
  if (!node.description.window) return
  send.window(node, 'create')
  if (node.snapshot?.states.active) send.window(node, 'activate')
}

export function emitEvents(send: EventSender, node: AccessibleNode, change: Change): void {
  const { document, window, selection } = node.description
  forgetValueOnLeaving(node, change)
  speakSilentChange(node, change)
  switch (change.type) {
    case 'role':
    case 'id':
    case 'name':
    case 'description':
    case 'help-text':
    case 'value':
      return send.property(node, change.type)
    case 'states':
      return emitStates(send, node, change.before, change.after)
    case 'attributes':
      for (const [name, value] of differences(change.before, change.after)) send.attribute(node, name, value)
      return
    case 'document-attributes':
      for (const [name, value] of differences(change.before, change.after))
        send.documentAttribute(node, name, value)
      return
    case 'bounds':
      return emitBounds(send, node, change.before, change.after)
    case 'child-added': {
      const child = change.child ?? node.children?.at(change.index)
      if (!child) return
      send.child(node, 'add', change.index + firstPartIndex(node), child)
      return emitNewWindow(send, child)
    }
    case 'child-removed':
      if (change.child?.description.window) send.window(change.child, 'destroy')
      return send.child(node, 'remove', change.index + firstPartIndex(node), change.child)
    case 'popup-opened':
    case 'popup-closed':
      return send.child(
        node,
        change.type === 'popup-opened' ? 'add' : 'remove',
        realChildCount(node),
        change.child,
      )
    case 'children-reset':
      // An addition at no index makes libatspi drop its copy of the children.
      if (change.sample) send.child(node, 'add', -1, change.sample)
      return send.plain(node, 'visible-data-changed')
    case 'active-descendant':
      return change.child && send.activeDescendant(node, change.child)
    case 'selection':
      return selection && !selectionMisleads(node) ? send.plain(node, 'selection-changed') : undefined
    case 'focus':
      return send.focus(node, change.focused)
    case 'transient':
      return send.state(node, 'transient', true)
    case 'defunct':
      return send.end(node)
    case 'text-removed':
    case 'text-inserted': {
      const kind = change.type === 'text-inserted' ? 'insert' : 'delete'
      return send.text(node, kind, change.offset, change.length, change.text)
    }
    case 'caret':
      return send.plain(node, 'text-caret-moved', node.text?.caret() ?? -1)
    case 'text-selection':
    case 'text-attributes':
      return send.plain(node, `${change.type}-changed`)
    case 'link-selected':
      return send.plain(node, 'link-selected', change.index)
    case 'table': {
      const lines = 'at' in change.change ? [change.change.at, change.change.count] : []
      return send.plain(node, change.change.type.replace('s-', '-') as PlainEvent, ...lines)
    }
    case 'table-layout':
      // An empty value makes libatspi read the attributes again, and adds none.
      return send.attribute(node, 'rowindex', '')
    case 'caption':
    case 'summary':
      return send.title(node, change.type)
    case 'row-header':
    case 'column-header':
    case 'row-description':
    case 'column-description':
      return send.line(node, change.type, change.index)
    case 'page':
      return send.document(node, 'page-changed', readPages(node, 'page'))
    case 'document-status': {
      const status = node.read('document.status', document?.status)
      return status && send.document(node, loadEvents[status])
    }
    case 'window-state':
      return send.window(node, windowEvents[node.read('window.state', window?.state) ?? 'normal'])
    case 'relations':
    case 'actions':
      // AT-SPI has no event for these, and clients do not cache them.
      return
  }
}
