// Every Orca: it looks for a combo box's text in an entry inside the box, as GTK's own has.
//
// Orca 48 and 51 take the `valuetext` attribute first, so the text goes there too. Orca 43 says "editable" only for a
// box with such an entry, so it gets a hidden one that has the same text.
//
// Orca 43 also takes any event from a focused text for the focus moving there, and is then silent about the real move.
// So a text that gets the focus back from a popup or a dialog sends its events after that.
import type { AccessibleNode } from '../tree/node'
import { isOrca43 } from './version'

/** The most of a text that is given as a value, in code points. */
const maxLength = 1000

/** The value of a combo box that has a text. A password's is its dots. */
export function textOfComboBox(node: AccessibleNode): string | undefined {
  const text = node.text && node.role() === 'combobox' ? node.text.current() : undefined
  return text?.slice(0, Math.min(text.length, maxLength))
}

const entries = new WeakMap<AccessibleNode, AccessibleNode>()

export function entryOfComboBox(box: AccessibleNode): AccessibleNode | undefined {
  if (!box.description.text?.replace || box.role() !== 'combobox' || !isOrca43(box)) return undefined
  let entry = entries.get(box)
  if (!entry) {
    const text = { get: () => textOfComboBox(box) ?? '', replace: () => false }
    entry = box.createChild({ kind: 'synthetic' }, { role: 'textbox', states: { hidden: true }, text })
    entries.set(box, entry)
    box.attached = (box.attached ?? new Set<AccessibleNode>()).add(entry)
  }
  entry.text?.refresh()
  return entry
}

/** Whether a node's text must wait until the focus has moved, since the focus may be about to return to it. */
export function waitsForFocus(node: AccessibleNode): boolean {
  if (!node.text || (!node.snapshot?.states.focusable && node.parent)) return false
  let isCovered = false
  for (let above = node.tree.focused; above; above = above.parent) {
    if (above === node.popup) return true
    if (above === node) return false
    // A modal part that has just gone has been retired already.
    isCovered ||= above.defunct || above.snapshot?.states.modal === true
  }
  return isCovered
}
