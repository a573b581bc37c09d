// What each deleting key takes from beside the caret, when nothing is selected.
import type { Edit } from '../../tree/text/diff'
import {
  nextCharacter,
  nextWordEnd,
  paragraphAt,
  previousCharacter,
  previousWordStart,
  withoutLastMark,
} from './boundaries'
import type { TextEditor } from './editor'
import { Lines } from './lines'

export type Deletion = (text: TextEditor, caret: number) => Edit

const upTo =
  (find: (text: TextEditor, caret: number) => number | undefined): Deletion =>
  (text, caret) => {
    const other = find(text, caret) ?? caret
    return { start: Math.min(caret, other), end: Math.max(caret, other), text: '' }
  }

const backspace: Deletion = (text, caret) => {
  const start = previousCharacter(text, caret)
  const character = text.buffer.slice(start, caret)
  const kept = text.isSecret ? '' : withoutLastMark(character)
  return character.startsWith(kept)
    ? { start: start + kept.length, end: caret, text: '' }
    : { start, end: caret, text: kept }
}

/** At the edge of a line or paragraph, a deletion up to that edge takes the break beyond it. */
export const deletions = {
  backspace,
  character: upTo(nextCharacter),
  wordBefore: upTo(previousWordStart),
  wordAfter: upTo(nextWordEnd),
  lineBefore: upTo((text, caret) =>
    Math.min(new Lines(text).at(caret).start, previousCharacter(text, caret)),
  ),
  paragraphBefore: upTo((text, caret) =>
    Math.min(paragraphAt(text, caret).start, previousCharacter(text, caret)),
  ),
  paragraphAfter: upTo((text, caret) => Math.max(paragraphAt(text, caret).end, nextCharacter(text, caret))),
} satisfies Record<string, Deletion>
