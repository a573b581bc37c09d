// A description's states, in ATK's terms.
import Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import type { StateValues } from '../../description/states'
import { lazy } from '../../gobject/functions'

type StateName = Extract<keyof typeof Atk.StateType, Uppercase<string>>
/** Undefined leaves the state as the toolkit has it. */
type Test = (states: StateValues, node: AccessibleNode) => boolean | undefined

const is = (value: unknown, wanted: unknown): boolean | undefined =>
  value === undefined ? undefined : value === wanted
const given = (value: unknown): true | undefined => (value === undefined ? undefined : true)
const unless = (value: boolean | undefined): false | undefined => (value ? false : undefined)

const tests: Partial<Record<StateName, Test>> = {
  ACTIVE: (states) => states.active,
  ANIMATED: (states) => states.animated,
  ARMED: (states) => states.armed,
  BUSY: (states) => states.busy,
  CHECKABLE: (states) => given(states.checked),
  CHECKED: (states) => is(states.checked, true),
  COLLAPSED: (states) => is(states.expanded, false),
  DEFAULT: (states) => states.default,
  EDITABLE: (states, { description: { text } }) => text && text.replace !== undefined && !states.readonly,
  ENABLED: (states) => unless(states.disabled),
  EXPANDABLE: (states) => given(states.expanded),
  EXPANDED: (states) => states.expanded,
  FOCUSABLE: (states) => states.focusable,
  HAS_POPUP: (states) => states.haspopup,
  HAS_TOOLTIP: (states) => states['has-tooltip'],
  HORIZONTAL: (states) => is(states.orientation, 'horizontal'),
  ICONIFIED: (states) => states.iconified,
  INDETERMINATE: (states) => states.checked === 'mixed' || states.pressed === 'mixed' || states.indeterminate,
  INVALID_ENTRY: (states) => (states.invalid === undefined ? undefined : states.invalid !== false),
  MODAL: (states) => states.modal,
  MULTI_LINE: (states) => states.multiline,
  MULTISELECTABLE: (states) => states.multiselectable,
  OPAQUE: (states) => states.opaque,
  PRESSED: (states) => is(states.pressed, true),
  READ_ONLY: (states) => states.readonly,
  REQUIRED: (states) => states.required,
  RESIZABLE: (states) => states.resizable,
  SELECTABLE: (states) => given(states.selected),
  SELECTABLE_TEXT: (_, { description: { text } }) => given(text?.selections),
  SELECTED: (states) => states.selected,
  SENSITIVE: (states) => unless(states.disabled),
  SHOWING: (states) => unless(states.hidden || states.offscreen),
  SINGLE_LINE: (states, { description: { text } }) => text && !states.multiline,
  STALE: (states) => states.stale,
  SUPPORTS_AUTOCOMPLETION: (states) => states['supports-autocompletion'],
  TRUNCATED: (states) => states.truncated,
  VERTICAL: (states) => is(states.orientation, 'vertical'),
  VISIBLE: (states) => unless(states.hidden),
  VISITED: (states) => states.visited,
}

const numbered = lazy(() =>
  Object.entries(tests).map(([name, test]) => [Atk.StateType[name as StateName], test] as const),
)

/** The toolkit's states, with the description's laid over them. */
export function toAtkStates(
  node: AccessibleNode,
  states: StateValues,
  native: Atk.StateType[],
): Set<Atk.StateType> {
  const result = new Set(native)
  for (const [state, test] of numbered()) {
    const isSet = test(states, node)
    if (isSet) result.add(state)
    else if (isSet === false) result.delete(state)
  }
  return result
}
