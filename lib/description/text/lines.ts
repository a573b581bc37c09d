// Lines and paragraphs as line breaks make them, in string indexes.
import type { TextRange } from '../types/text'
import type { TextBuffer } from './buffer'

/** U+2028 ends a line but not its paragraph. */
const breaks = { line: ['\n', '\r', '\u2028', '\u2029'], paragraph: ['\n', '\r', '\u2029'] }
const step = 256

export type BreakKind = keyof typeof breaks

function startBefore(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let to = index; to > 0; to -= step) {
    const from = Math.max(0, to - step)
    const window = text.slice(from, to)
    const found = Math.max(...breaks[kind].map((mark) => window.lastIndexOf(mark)))
    if (found >= 0) return from + found + 1
  }
  return 0
}

function endAfter(text: TextBuffer, index: number, kind: BreakKind): number {
  for (let from = index; from < text.length; from += step) {
    const window = text.slice(from, from + step)
    const found = Math.min(...breaks[kind].map((mark) => window.indexOf(mark)).filter((at) => at >= 0))
    if (found < Infinity)
      return from + found + (text.slice(from + found, from + found + 2) === '\r\n' ? 2 : 1)
  }
  return text.length
}

/** The line or paragraph that holds an index, with the break that ends it. */
export function brokenAt(text: TextBuffer, index: number, kind: BreakKind): TextRange {
  const insideCrLf = index > 0 && text.slice(index - 1, index + 1) === '\r\n'
  return { start: startBefore(text, insideCrLf ? index - 1 : index, kind), end: endAfter(text, index, kind) }
}

/** Where a line's characters end and its break begins. */
export function contentEnd(text: TextBuffer, { start, end }: TextRange): number {
  const tail = text.slice(Math.max(start, end - 2), end)
  return end - (/\r\n$|[\n\r\u2028\u2029]$/.exec(tail)?.[0].length ?? 0)
}
