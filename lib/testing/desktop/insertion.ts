import type { Application } from '../../atspi/application'
import { keyName } from '../../atspi/keys'
import { quoted } from '../../common/printable'

/** Puts a character that the keyboard lacks in place of the focused text's selection, as an input method would. */
export async function insertAtCaret({ root }: Application, chord: readonly number[]): Promise<void> {
  const character = keyName(chord.at(-1) ?? 0)
  const field = (await root.snapshot())
    .flatten()
    .findLast(({ states }) => states.includes('focused') && states.includes('editable'))
  if (chord.length > 1 || !field?.interfaces.includes('editableText')) {
    throw new Error(
      `${quoted(character)} is not on Wayland's US keyboard, so it can only be typed into editable text, with no ` +
        "modifier; use display: 'x11'",
    )
  }
  const { text, editableText } = field.accessible
  const [selection] = await text.selections()
  const offset = selection?.start ?? (await text.caret())
  if (selection) await editableText.delete(selection.start, selection.end)
  if (!(await editableText.insert(offset, character)))
    throw new Error(`This ${field.role} refused the character ${quoted(character)}`)
  await text.setCaret(offset + 1)
}
