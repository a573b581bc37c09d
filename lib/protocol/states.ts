// The states by AT-SPI's names, in the order of its bits.
// prettier-ignore
export const stateNames = [
  'invalid', 'active', 'armed', 'busy', 'checked', 'collapsed', 'defunct', 'editable', 'enabled', 'expandable',
  'expanded', 'focusable', 'focused', 'has-tooltip', 'horizontal', 'iconified', 'modal', 'multi-line',
  'multiselectable', 'opaque', 'pressed', 'resizable', 'selectable', 'selected', 'sensitive', 'showing',
  'single-line', 'stale', 'transient', 'vertical', 'visible', 'manages-descendants', 'indeterminate',
  'required', 'truncated', 'animated', 'invalid-entry', 'supports-autocompletion', 'selectable-text',
  'default', 'visited', 'checkable', 'has-popup', 'read-only',
] as const

/** A state, by AT-SPI's name. */
export type StateName = (typeof stateNames)[number]

const bitsByName = new Map(stateNames.map((name, bit) => [name, bit]))

/** The states in a bit set. */
export function statesIn(words: readonly number[]): StateName[] {
  return stateNames.filter((_, bit) => ((words[bit >> 5] ?? 0) >>> (bit & 31)) & 1)
}

/** The bit set of some states. */
export function toBitSet(states: Iterable<StateName>): number[] {
  const words = [0, 0]
  for (const state of states) {
    const bit = bitsByName.get(state) ?? 0
    words[bit >> 5] = ((words[bit >> 5] ?? 0) | (1 << (bit & 31))) >>> 0
  }
  return words
}
