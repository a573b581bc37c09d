// The harness's small parts: it reads nodes, records events, and spells out key presses and Orca's registrations.
import { identityOf, parseShortcut } from '../../lib/common/shortcut'
import { ScreenReader } from '../../lib/description/orca/version'
import { descriptionOf, helpTextOf, relationsOf } from '../../lib/description/queries/accessible'
import { bringUpToDate, childCount, partAt } from '../../lib/description/queries/children'
import type { EventSender } from '../../lib/description/queries/events'
import { currentStates, partStates } from '../../lib/description/queries/states'
import { readValue } from '../../lib/description/queries/value'

/** The children that a client is offered. */
export const childrenOf = (node) =>
  Array.from({ length: childCount(node) }, (_, index) => partAt(node, index))

export const namesOf = (nodes) => nodes.map((node) => node && bringUpToDate(node).name())

/** A node and all that is offered below it, in reading order. */
export const walk = (node) => [node, ...childrenOf(node).flatMap(walk)]

export function findByName(node, name: string) {
  const search = (each) => {
    if (each.name() === name) return each
    for (let index = 0; index < childCount(each); index++) {
      const found = search(partAt(each, index))
      if (found) return found
    }
  }
  const found = search(node)
  if (!found) throw new Error(`Nothing is named "${name}" among: ${namesOf(walk(node)).join(', ')}`)
  return found
}

/** A node's states in alphabetical order. */
export const statesOf = (node): string[] =>
  bringUpToDate(node).defunct ? ['defunct'] : [...currentStates(node, partStates, (state) => state)].sort()

/** The names of the targets of each of a node's relations. */
export const relatedNames = (node) =>
  Object.fromEntries(
    relationsOf(node, () => undefined)
      .filter(([, targets]) => targets.length > 0)
      .map(([relation, targets]) => [relation, namesOf(targets)]),
  )

const properties = {
  name: (node) => node.name(),
  description: descriptionOf,
  'help-text': helpTextOf,
  value: readValue,
}

/** Records events under AT-SPI's names. `take` gives each node as its name. */
export function eventRecorder() {
  const events: any[][] = []
  const add = (...event) => void events.push(event)
  const sender: EventSender = {
    nativeStates: () => (state) => partStates.includes(state),
    state: (node, state, isSet) => add(`state-changed:${state}`, node, isSet),
    focus: (node, focused) => add('state-changed:focused', node, focused),
    end: (node) => add('state-changed:defunct', node, true),
    property: (node, name) =>
      add(`property-change:${name}`, node, ...(name in properties ? [properties[name](node)] : [])),
    attribute: (node, name, value) => add(`attributes-changed:${name}`, node, value),
    bounds: (node) => add('bounds-changed', node),
    child: (node, kind, index, child) => add(`children-changed:${kind}`, node, index, child),
    activeDescendant: (node, child) => add('active-descendant-changed', node, child),
    text: (node, kind, ...edit) => add(`text-changed:${kind}`, node, ...edit),
    title: (node, kind) => add(`property-change:table-${kind}`, node),
    line: (node, property, index) => add(`property-change:table-${property}`, node, index),
    plain: (node, event, ...numbers) => add(event, node, ...numbers),
    document: (node, event, ...numbers) => add(`document:${event}`, node, ...numbers),
    documentAttribute: (node, name, value) => add(`document:attributes-changed:${name}`, node, value),
    window: (node, event) => add(`window:${event}`, node),
  }
  const take = (...prefixes: string[]) =>
    events
      .splice(0)
      .filter(([type]) => prefixes.length === 0 || prefixes.some((prefix) => type.startsWith(prefix)))
      .map((event) => event.map((detail) => (typeof detail === 'object' ? detail.name() : detail)))
  return { sender, take }
}

/** From X's keysymdef.h. */
const keysyms = {
  Space: 0x20,
  Enter: 0xff0d,
  Escape: 0xff1b,
  Tab: 0xff09,
  Backspace: 0xff08,
  Delete: 0xffff,
  Insert: 0xff63,
  Menu: 0xff67,
  F2: 0xffbf,
  F5: 0xffc2,
  F10: 0xffc7,
  Home: 0xff50,
  Left: 0xff51,
  Up: 0xff52,
  Right: 0xff53,
  Down: 0xff54,
  PageUp: 0xff55,
  PageDown: 0xff56,
  End: 0xff57,
  KeypadEnter: 0xff8d,
  KeypadRight: 0xff98,
  KeypadDown: 0xff99,
  KeypadEnd: 0xff9c,
}

export function keyPressOf(chord: string, isMac = false) {
  const modifierMasks = { Shift: 1, Control: 1 << 2, Alt: 1 << 3, Primary: isMac ? 1 << 28 : 1 << 2 }
  const [key, ...modifiers] = chord.replace(/…$/, '').split('+').reverse()
  const isCharacter = [...key].length === 1
  if (!(isCharacter || key in keysyms) || !modifiers.every((name) => name in modifierMasks))
    throw new Error(`The harness has no key "${chord}"; add it to observers.ts`)
  const keysym = isCharacter ? key.codePointAt(0) : keysyms[key]
  return {
    keysym,
    codePoint: isCharacter || key === 'Space' ? keysym : 0,
    modifiers: modifiers.reduce((all, name) => all | modifierMasks[name], 0),
    time: performance.now(),
    isRepeat: chord.endsWith('…'),
    shortcuts: () =>
      key === 'Menu' ? [] : [identityOf(parseShortcut(chord.replace(/Keypad|…/g, '')), isMac)],
  }
}

/** Some of the events that each Orca's source registers for. */
const orca43 = ['Object:StateChanged:Showing', 'Object:StateChanged:Busy', 'Object:TextCaretMoved:']
const orca45 = [...orca43, 'Object:Announcement:']
const orca48 = [...orca45, 'Document:AttributesChanged:']
export const eventsOfOrca = {
  43: orca43,
  45: orca45,
  46: [...orca48, 'Focus::'],
  48: orca48,
  51: [...orca48, 'Object:StateChanged:InvalidEntry'],
}

/** Our view of a desktop on which a client has registered for these events. `register` replaces them. */
export function readerOf(events: string[], isFiltered = false) {
  const [due, hooks] = [[], []]
  const reader = new ScreenReader().connect(() => ({
    isFiltered,
    registrations: () => events.map((event) => [':1.1', event]),
    onRegistration: (hook) => hooks.push(hook),
    later: (work) => due.push(work),
  }))
  function register(next: string[]) {
    events = next
    if (!isFiltered) for (const hook of hooks) hook()
    for (const work of due.splice(0)) work()
  }
  return { reader, register }
}
