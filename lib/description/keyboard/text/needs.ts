// What `text.keyboard` needs in a description. `makeAccessible` loads this file without the rest of the keyboard.
import type { AnyDescription } from '../../schema/description'

/** What a text's keys need and its description does not have, in words for an error message. */
export function getMissingForText({ text }: AnyDescription): string | undefined {
  if (!text?.keyboard) return undefined
  const { caret, setCaret, selections, setSelections } = text
  const absent = [
    caret === undefined && 'text.caret',
    !setCaret && 'text.setCaret',
    setSelections && selections === undefined && 'text.selections',
  ]
  return absent.filter(Boolean).join(' and ') || undefined
}

export const explainMissingForText = (missing: string): string =>
  `needs ${missing} for the keys of its text; add that, or leave out text.keyboard`
