// The D-Bus signal for each kind of event. Where AT-SPI leaves a choice, it is the one that ATK's bridge sends.
import { carriesHelpText, descriptionOf, helpTextOf } from '../../description/queries/accessible'
import { indexInParent, isWatched } from '../../description/queries/children'
import { extentsOfNode } from '../../description/queries/component'
import { emitEvents, type EventSender } from '../../description/queries/events'
import { decidedStates, partStates } from '../../description/queries/states'
import { describeLine, headerOf, titleOf } from '../../description/queries/table'
import { readValue } from '../../description/queries/value'
import { type Change, measuredFrom } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import type { Axis } from '../../description/tree/places'
import { eventSignature } from '../../protocol/interfaces'
import { cache } from '../../protocol/reference'
import { describedRoleNumber } from './accessible'
import { isOnlyCounted } from './counted-items'
import { hostOf } from './host'
import type { Server } from './server'

type Family = 'Object' | 'Document' | 'Window' | 'Focus'
type Data = [signature: string, value: unknown]

/** What an event carries. */
interface Payload {
  detail?: string
  numbers?: readonly number[]
  data?: Data
}

/** An event carries only the start of a longer text, since the bus limits the size of a message. */
const maxEventText = 2 ** 23

const toMember = (event: string): string =>
  event.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())

export const words = (text = ''): Data => ['s', text.slice(0, maxEventText)]

/** Sends an event from any path, such as a stock widget's. */
export function emitFrom(
  server: Server,
  path: string,
  family: Family,
  event: string,
  payload: Payload = {},
): void {
  const { detail = '', numbers: [first = 0, second = 0] = [], data = ['i', 0] } = payload
  server.transport.signal({
    path,
    interface: `org.a11y.atspi.Event.${family}`,
    member: toMember(event),
    signature: eventSignature,
    values: [detail, first, second, data, []],
  })
}

const isWanted = (node: AccessibleNode, family: Family, event: string, detail = ''): boolean =>
  hostOf(node).screenReader().isListenedFor(`${family}:${event}:${detail}`)

function emit(node: AccessibleNode, family: Family, event: string, payload?: Payload): void {
  const { server } = hostOf(node)
  if (isWanted(node, family, event, payload?.detail))
    emitFrom(server, server.pathOf(node), family, event, payload)
}

export function emitProperty(node: AccessibleNode, name: string, data: Data): void {
  emit(node, 'Object', 'property-change', { detail: `accessible-${name}`, data })
}

const referenceData = (node: AccessibleNode, other: AccessibleNode | undefined): Data => [
  '(so)',
  hostOf(node).server.referenceTo(other),
]

/** Emits the events by which clients learn that whatever was at a path has gone, and forget it. */
export function emitEnd(server: Server, path: string): void {
  emitFrom(server, path, 'Object', 'state-changed', { detail: 'defunct', numbers: [1] })
  const values = [[server.transport.name, path]]
  server.transport.signal({ ...cache, member: 'RemoveAccessible', signature: '(so)', values })
}

export const busEvents: EventSender = {
  nativeStates(node) {
    if (node.parent) return (state) => partStates.includes(state)
    const own = hostOf(node).ownStates()
    return (state) => own.get(state) ?? false
  },
  state(node, state, isSet) {
    if (state === 'showing' && isOnlyCounted(node)) return
    emit(node, 'Object', 'state-changed', { detail: state, numbers: [Number(isSet)] })
  },
  focus(node, focused) {
    busEvents.state(node, 'focused', focused)
    if (focused) emit(node, 'Focus', 'focus')
  },
  property(node, name) {
    if (name === 'name') emitProperty(node, name, words(node.name()))
    if (name === 'description') emitProperty(node, name, words(descriptionOf(node)))
    if (name === 'help-text') emitProperty(node, name, words(helpTextOf(node)))
    if (name === 'value') emitProperty(node, name, ['d', readValue(node)])
    if (name === 'role') emitProperty(node, name, ['u', describedRoleNumber(node) ?? 0])
  },
  attribute: (node, name, value) =>
    emit(node, 'Object', 'attributes-changed', { detail: name, data: words(value) }),
  documentAttribute: (node, name, value) =>
    emit(node, 'Document', 'attributes-changed', { detail: name, data: words(value) }),
  bounds(node) {
    if (isWanted(node, 'Object', 'bounds-changed'))
      emit(node, 'Object', 'bounds-changed', { data: ['(iiii)', extentsOfNode(node, measuredFrom.screen)] })
  },
  child: (node, kind, index, child) =>
    emit(node, 'Object', 'children-changed', {
      detail: kind,
      numbers: [index],
      data: referenceData(node, child),
    }),
  activeDescendant: (node, child) =>
    emit(node, 'Object', 'active-descendant-changed', {
      numbers: [indexInParent(child)],
      data: referenceData(node, child),
    }),
  text: (node, kind, offset, length, text) =>
    emit(node, 'Object', 'text-changed', { detail: kind, numbers: [offset, length], data: words(text) }),
  title(node, kind) {
    const data = referenceData(node, titleOf(node, kind))
    emitProperty(node, kind === 'caption' ? 'table-caption-object' : 'table-summary', data)
  },
  line(node, property, index) {
    const [axis, what] = property.split('-') as [Axis, string]
    const data =
      what === 'header'
        ? referenceData(node, headerOf(node, axis, index))
        : words(describeLine(node, axis, index))
    emitProperty(node, `table-${property}`, data)
  },
  plain: (node, event, ...numbers) => emit(node, 'Object', event, { numbers }),
  document: (node, event, ...numbers) => emit(node, 'Document', event, { numbers, data: words(node.name()) }),
  window: (node, event) => emit(node, 'Window', event, { data: words(node.name()) }),
  end(node) {
    const { server } = hostOf(node)
    // A widget's path may outlive its tree, so whoever claimed the path emits its end.
    if (!node.parent || !node.busId) return
    if (isWatched(node)) emitEnd(server, server.pathOf(node))
    server.removePart(node)
  },
}

/** Sends a change's events. A transient part that no client has seen needs none, unless it takes the focus. */
export function sendEvents(node: AccessibleNode, change: Change): void {
  if (node.busId || change.type === 'focus' || !node.isTransient) emitEvents(busEvents, node, change)
}

const stateEvent = (state: string): string => `StateChanged:${state}`

const always = [
  'Focus',
  ...['defunct', 'focusable', 'focused', 'sensitive', 'showing', 'visible'].map(stateEvent),
]

/** The toolkit's signals from a widget that the server replaces. The rest pass, such as those of its real children. */
export function mutedSignals(widget: AccessibleNode): string[] {
  const { name, description, helpText, tooltip, bounds, value, text, selection } = widget.description
  const states = widget.snapshot ? [...decidedStates(widget, widget.snapshot.states).keys()] : []
  return [
    ...always,
    ...states.map(stateEvent),
    ...(name === undefined ? [] : ['PropertyChange:accessible-name']),
    ...((description ?? tooltip) === undefined ? [] : ['PropertyChange:accessible-description']),
    ...(helpText === undefined
      ? []
      : [`PropertyChange:accessible-${carriesHelpText(widget) ? 'help-text' : 'description'}`]),
    ...(bounds ? ['BoundsChanged'] : []),
    ...(value ? ['PropertyChange:accessible-value'] : []),
    ...(text ? ['TextChanged', 'TextCaretMoved', 'TextSelectionChanged'] : []),
    ...(selection ? ['SelectionChanged'] : []),
  ]
}
