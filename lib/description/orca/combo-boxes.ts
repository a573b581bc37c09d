// Every Orca: it looks for a combo box's text in an entry inside the box, as GTK's own has.
//
// Orca 48 and 51 take the `valuetext` attribute first, so the text goes there too. Orca 43 says "editable" only for a
// box with such an entry, so it gets a hidden one that has the same text.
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
