// In the order of AT-SPI's bits, by its names.
// prettier-ignore
const nativeStates = [
  'invalid', 'active', 'armed', 'busy', 'checked', 'collapsed', 'defunct', 'editable', 'enabled', 'expandable',
  'expanded', 'focusable', 'focused', 'has-tooltip', 'horizontal', 'iconified', 'modal', 'multi-line',
  'multiselectable', 'opaque', 'pressed', 'resizable', 'selectable', 'selected', 'sensitive', 'showing',
  'single-line', 'stale', 'transient', 'vertical', 'visible', 'manages-descendants', 'indeterminate',
  'required', 'truncated', 'animated', 'invalid-entry', 'supports-autocompletion', 'selectable-text',
  'default', 'visited', 'checkable', 'has-popup', 'read-only',
] as const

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
  Exclude<(typeof nativeStates)[number], keyof typeof ariaWords> | (typeof ariaWords)[keyof typeof ariaWords]

/** Our word for one of AT-SPI's. One that is newer than this table stays as it is. */
export function stateWord(native: string): string {
  return Object.hasOwn(ariaWords, native) ? ariaWords[native as keyof typeof ariaWords] : native
}

const wordsByBit = nativeStates.map(stateWord) as State[]

/** Every state, in alphabetical order. */
export const allStates: readonly State[] = [...new Set(wordsByBit)].sort()

/** The states in AT-SPI's bit set, in alphabetical order. */
export function decodeStates(bits: readonly number[], atkRole: string): State[] {
  const states = new Set(wordsByBit.filter((_, bit) => ((bits[bit >> 5] ?? 0) >>> (bit & 31)) & 1))
  const isUsable = states.delete('disabled')
  // No toolkit marks its application object as enabled.
  const hasNoSay = atkRole === 'application' || atkRole === 'desktop-frame' || states.has('defunct')
  if (!isUsable && !hasNoSay) states.add('disabled')
  return [...states].sort()
}
