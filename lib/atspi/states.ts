import { stateNames, statesIn } from '../protocol/states'

const ariaWords = {
  'multi-line': 'multiline',
  indeterminate: 'mixed',
  'invalid-entry': 'invalid',
  'has-popup': 'haspopup',
  'read-only': 'readonly',
  'is-default': 'default',
  enabled: 'disabled',
  sensitive: 'disabled',
} as const

/**
 * A state of a node: ARIA's word where it has one, else ATK's. `disabled` stands for the lack of both of
 * AT-SPI's `enabled` and `sensitive`.
 */
export type State =
  Exclude<(typeof stateNames)[number], keyof typeof ariaWords> | (typeof ariaWords)[keyof typeof ariaWords]

/** Our word for one of AT-SPI's. One that is newer than this table stays as it is. */
export function stateWord(native: string): string {
  return Object.hasOwn(ariaWords, native) ? ariaWords[native as keyof typeof ariaWords] : native
}

/** Every state, in alphabetical order. */
export const allStates: readonly State[] = [...new Set(stateNames.map(stateWord) as State[])].sort()

/** The states in AT-SPI's bit set, in alphabetical order. */
export function decodeStates(bits: readonly number[], atkRole: string): State[] {
  const states = new Set(statesIn(bits).map(stateWord) as State[])
  const isUsable = states.delete('disabled')
  // No toolkit marks its application object as enabled.
  const hasNoSay = atkRole === 'application' || atkRole === 'desktop-frame' || states.has('defunct')
  if (!isUsable && !hasNoSay) states.add('disabled')
  return [...states].sort()
}
