// Moves the caret as GtkEntry does, or GtkTextView in a multi-line text.
import { same } from '../../tree/readings'
import type { Cursor } from '../../tree/text/session'
import {
  isRightToLeft,
  nextCharacter,
  nextParagraphEnd,
  nextWordEnd,
  paragraphAt,
  previousCharacter,
  previousWordStart,
} from './boundaries'
import { collapsedAt, rangeOf, type TextEditor } from './editor'
import { Lines, type Way } from './lines'

/** In the first three steps a way of 1 is to the right, and in the others it is forwards. */
export type Step =
  | ('side' | 'word' | 'line-side')
  | ('character' | 'line' | 'page' | 'paragraph')
  | ('line-end' | 'paragraph-end' | 'next-paragraph-end' | 'text-end')

/** GtkTextView's step by paragraph, which leaves the caret's own even from the middle of it. */
function paragraphBeside(text: TextEditor, index: number, way: Way): number {
  const { start, end } = paragraphAt(text, index)
  if (way < 0) return paragraphAt(text, previousCharacter(text, start)).start
  return nextParagraphEnd(text, index < end ? end : nextCharacter(text, end))
}

/** Where a step from an index leads. Steps by line and page are `Lines`'s. */
function destinationOf(
  text: TextEditor,
  step: Exclude<Step, 'line' | 'page'>,
  index: number,
  way: Way,
): number {
  const isMirrored = (step === 'word' || step === 'line-side') && isRightToLeft(text, index)
  const isForward = way > 0 !== isMirrored
  const edge = isForward ? 'end' : 'start'
  switch (step) {
    case 'side':
      return new Lines(text).beside(index, way)
    case 'character':
      return (isForward ? nextCharacter : previousCharacter)(text, index)
    case 'word':
      if (isForward) return nextWordEnd(text, index) ?? nextParagraphEnd(text, index)
      return previousWordStart(text, index)
    case 'line-side':
    case 'line-end':
      return new Lines(text).at(index)[edge]
    case 'paragraph':
      return paragraphBeside(text, index, way)
    case 'paragraph-end':
      return paragraphAt(text, index)[edge]
    case 'next-paragraph-end':
      return isForward
        ? nextParagraphEnd(text, index)
        : paragraphAt(text, previousCharacter(text, index)).start
    case 'text-end':
      return isForward ? text.buffer.length : 0
  }
}

/** The end of a selection from which a step without Shift starts. */
function endToLeave(text: TextEditor, step: Step, cursor: Cursor, way: Way): number {
  const { anchor, caret } = cursor
  if (step === 'page') return caret
  if (step === 'side' && !text.isMultiline) {
    const lines = new Lines(text)
    const [from, to] = [lines.xOf(anchor), lines.xOf(caret)]
    if (from !== undefined && to !== undefined) return way * (to - from) > 0 ? caret : anchor
  }
  return rangeOf(cursor)[way > 0 !== isRightToLeft(text, caret) ? 'end' : 'start']
}

/** Moves the caret, and with `extend` the end of its selection. False if nothing changed. */
export function move(text: TextEditor, step: Step, way: Way, extend: boolean): boolean {
  const { session, source } = text
  const cursor = text.cursor()
  const canSelect = source.setSelections !== undefined
  const leavesSelection = canSelect && !extend && cursor.anchor !== cursor.caret
  const from = leavesSelection ? endToLeave(text, step, cursor, way) : cursor.caret

  let [caret, goal]: [number, number?] = [from]
  if (step === 'line' || step === 'page') {
    const lines = new Lines(text)
    goal = session.goal?.caret === cursor.caret ? session.goal.x : lines.goalOf(from)
    caret = lines.across(from, way * (step === 'page' ? lines.countPage(from) : 1), goal)
  } else {
    const stopsAtEnd = step === 'side' || step === 'character' || (step === 'word' && !text.isMultiline)
    if (!leavesSelection || !stopsAtEnd) caret = destinationOf(text, step, from, way)
  }

  if (extend && canSelect) {
    const others = text.selections().filter((range) => !same(range, rangeOf(cursor)))
    text.select({ anchor: cursor.anchor, caret }, others)
  } else text.select(collapsedAt(caret))
  if (goal !== undefined) session.goal = { caret, x: goal }
  return leavesSelection || caret !== cursor.caret
}

/** Drops the selection. GtkTextView leaves the caret where it is, and GtkEntry puts it at the left end. */
export function unselect(text: TextEditor): void {
  const cursor = text.cursor()
  text.select(collapsedAt(text.isMultiline ? cursor.caret : endToLeave(text, 'side', cursor, -1)))
}
