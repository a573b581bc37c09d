// What clients ask of a text. Offsets are checked here, so the author only ever sees valid string indexes.
import { isOperable, isWritable } from '../state-reading'
import type { Point, ScrollPlace } from '../types/common'
import type { TextRange } from '../types/text'
import type { TextModel } from './model'

/** A client's range, where an end of -1 is the text's end; undefined if it is not within the text. */
export function rangeWithin(text: TextModel, start: number, end: number): TextRange | undefined {
  const last = end === -1 ? text.length : end
  return start >= 0 && start <= last && last <= text.length ? { start, end: last } : undefined
}

export function replaceText(text: TextModel, range: TextRange, inserted: string): boolean {
  const { start, end } = text.toIndexes(range)
  return isWritable(text.node) && text.node.run('text.replace', text.source.replace, start, end, inserted)
}

export function formatText(text: TextModel, range: TextRange, attributes: Record<string, string>): boolean {
  const { start, end } = text.toIndexes(range)
  return (
    isWritable(text.node) &&
    text.node.run('text.setAttributes', text.source.setAttributes, start, end, attributes)
  )
}

export function moveCaret(text: TextModel, offset: number): boolean {
  if (offset < 0 || offset > text.length || !isOperable(text.node)) return false
  return text.node.run('text.setCaret', text.source.setCaret, text.buffer.toIndex(offset))
}

export function scrollText(text: TextModel, range: TextRange, place: ScrollPlace | Point): boolean {
  const { start, end } = text.toIndexes(range)
  return text.node.run('text.scrollTo', text.source.scrollTo, start, end, place)
}
