// A node's states as clients get them, by the names that ATK and AT-SPI share.
import { busOrientationOf } from '../orca/splitters'
import type { StateValues } from '../schema/states'
import { hasTransientState } from '../tree/children/base'
import { offerOf } from '../tree/children/offered'
import type { AccessibleNode } from '../tree/node'
import { readStates } from '../tree/states'

/** Decides one of a client's states from the author's. Undefined leaves the state as the toolkit has it. */
type Test = (states: StateValues, node: AccessibleNode) => boolean | undefined

const is = (value: unknown, wanted: unknown): boolean | undefined =>
  value === undefined ? undefined : value === wanted
const given = (value: unknown): true | undefined => (value === undefined ? undefined : true)
const unless = (value: boolean | undefined): false | undefined => (value ? false : undefined)

const tests = {
  active: (states) => states.active,
  animated: (states) => states.animated,
  armed: (states) => states.armed,
  busy: (states) => states.busy,
  checkable: (states) => given(states.checked),
  checked: (states) => is(states.checked, true),
  collapsed: (states) => is(states.expanded, false),
  default: (states) => states.default,
  editable: (states, { description: { text } }) => text && text.replace !== undefined && !states.readonly,
  enabled: (states) => unless(states.disabled),
  expandable: (states) => given(states.expanded),
  expanded: (states) => states.expanded,
  focusable: (states) => states.focusable,
  'has-popup': (states) => states.haspopup,
  'has-tooltip': (states) => states['has-tooltip'],
  horizontal: (states, node) => is(busOrientationOf(node, states), 'horizontal'),
  iconified: (states) => states.iconified,
  indeterminate: (states) => states.checked === 'mixed' || states.pressed === 'mixed' || states.indeterminate,
  'invalid-entry': (states) => (states.invalid === undefined ? undefined : states.invalid !== false),
  modal: (states) => states.modal,
  'multi-line': (states) => states.multiline,
  multiselectable: (states) => states.multiselectable,
  opaque: (states) => states.opaque,
  pressed: (states) => is(states.pressed, true),
  'read-only': (states) => states.readonly,
  required: (states) => states.required,
  resizable: (states) => states.resizable,
  selectable: (states) => given(states.selected),
  'selectable-text': (_, { description: { text } }) => given(text?.selections),
  selected: (states) => states.selected,
  sensitive: (states) => unless(states.disabled),
  showing: (states) => unless(states.hidden || states.offscreen),
  'single-line': (states, { description: { text } }) => text && !states.multiline,
  stale: (states) => states.stale,
  'supports-autocompletion': (states) => states['supports-autocompletion'],
  truncated: (states) => states.truncated,
  vertical: (states, node) => is(busOrientationOf(node, states), 'vertical'),
  visible: (states) => unless(states.hidden),
  visited: (states) => states.visited,
} satisfies Record<string, Test>

export type ClientState = keyof typeof tests | 'defunct' | 'focused' | 'manages-descendants' | 'transient'

const allTests = Object.entries(tests) as [ClientState, Test][]

/** The states that a part has unless its description says otherwise. */
export const partStates: readonly ClientState[] = ['enabled', 'sensitive', 'visible', 'showing']

/** The states on which the description overrules the toolkit. */
export function decidedStates(node: AccessibleNode, states: StateValues): Map<ClientState, boolean> {
  const decided = new Map<ClientState, boolean>()
  for (const [state, test] of allTests) {
    const isSet = test(states, node)
    if (isSet !== undefined) decided.set(state, isSet)
  }
  return decided
}

/** The toolkit's states, with the description's laid over them. `convert` gives a state in the toolkit's terms. */
export function currentStates<State>(
  node: AccessibleNode,
  native: Iterable<State>,
  convert: (state: ClientState) => State,
): Set<State> {
  const result = new Set(native)
  const decided = decidedStates(node, readStates(node)).set('focused', node.tree.focused === node)
  if (node.children?.isLazy || offerOf(node)) decided.set('manages-descendants', true)
  if (hasTransientState(node)) decided.set('transient', true)
  for (const [state, isSet] of decided) result[isSet ? 'add' : 'delete'](convert(state))
  return result
}

/** The states that a change turns off, then those that it turns on. */
export function changedStates(
  node: AccessibleNode,
  before: StateValues,
  after: StateValues,
  isNative: (state: ClientState) => boolean,
): [ClientState, boolean][] {
  const changes = allTests.flatMap(([state, test]): [ClientState, boolean][] => {
    const [old, now] = [test(before, node), test(after, node)]
    if (old === now) return []
    const isSet = now ?? isNative(state)
    return isSet === (old ?? isNative(state)) ? [] : [[state, isSet]]
  })
  return changes.sort(([, a], [, b]) => Number(a) - Number(b))
}
