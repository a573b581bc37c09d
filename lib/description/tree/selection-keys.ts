// Tells a widget's tree what a key has just done to a list's selection, which the new indexes alone do not show.

export interface SelectionKey {
  /** `item` is the one that has the focus after the key. */
  scope: 'item' | 'all' | 'none'
  isSpace: boolean
}

/** The refresh follows a key at once, in milliseconds. An older note was left while the widget had no tree. */
const longestDelay = 1000

const notes = new WeakMap<object, SelectionKey & { time: number }>()

export function noteSelectionKey(widget: unknown, key: SelectionKey): void {
  notes.set(widget as object, { ...key, time: performance.now() })
}

export function selectionKeyOf(widget: unknown): SelectionKey | undefined {
  const note = notes.get(widget as object)
  return note && performance.now() - note.time < longestDelay ? note : undefined
}

export const forgetSelectionKey = (widget: unknown): void => void notes.delete(widget as object)
