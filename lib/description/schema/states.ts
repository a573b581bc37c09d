// The states that an author can give, and their values.
import type { Optional } from './fields'

// prettier-ignore
const plainStates = [
  'busy', 'disabled', 'expanded', 'haspopup', 'hidden', 'modal', 'multiline', 'multiselectable', 'readonly',
  'required', 'selected',
  // ARIA has no word for these.
  'active', 'animated', 'armed', 'default', 'focusable', 'has-tooltip', 'iconified', 'indeterminate',
  'offscreen', 'opaque', 'resizable', 'stale', 'supports-autocompletion', 'truncated', 'visited',
] as const

const onOrOff = [true, false] as const

const richerStates = {
  checked: [true, false, 'mixed'],
  pressed: [true, false, 'mixed'],
  current: [true, false, 'page', 'step', 'location', 'date', 'time'],
  invalid: [true, false, 'grammar', 'spelling'],
  orientation: ['horizontal', 'vertical'],
} as const

/** Each state, with the values that it takes. */
export const stateChoices = {
  ...Object.fromEntries(plainStates.map((state) => [state, onOrOff])),
  ...richerStates,
} as Record<(typeof plainStates)[number], typeof onOrOff> & typeof richerStates

/** The value of each state. For `checked`, `expanded` and `selected`, false says that it could be true. */
export type StateValues = {
  -readonly [State in keyof typeof stateChoices]?: (typeof stateChoices)[State][number]
}

/** States, each a plain value or a function. The focus comes from the widget and `activeChild`. */
export type States<Widget> = { [State in keyof StateValues]?: Optional<Widget, StateValues[State]> }
