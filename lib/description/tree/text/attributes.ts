import type { TextRange, TextSpan } from '../../schema/text'
import { readState } from '../reader'
import { toStrings } from '../readings'
import type { TextModel } from './model'

export interface AttributeRun extends TextRange {
  attributes: Record<string, string>
}

export function readSpans(text: TextModel): readonly TextSpan[] {
  return (text.masked ? undefined : text.node.read('text.spans', text.source.spans)) ?? []
}

/** Orca takes the kind of mistake from the text, and not from the state. Spans that mark mistakes say it better. */
function invalidity(text: TextModel): string | undefined {
  const { node } = text
  const invalid = readState(node, node.read('states', node.description.states), 'invalid')
  return invalid && !readSpans(text).some(({ attributes }) => attributes.invalid)
    ? String(invalid)
    : undefined
}

export function defaultAttributes(text: TextModel): Record<string, string> {
  const given = toStrings(text.node.read('text.defaultAttributes', text.source.defaultAttributes))
  const invalid = invalidity(text)
  return invalid ? { invalid, ...given } : given
}

/** Every span's attributes at a code-point offset, and how far the same spans reach. */
export function runAt(text: TextModel, offset: number): AttributeRun {
  const index = text.buffer.toIndex(offset)
  const run = { start: 0, end: text.buffer.length }
  let attributes: Record<string, string> = {}
  for (const span of readSpans(text)) {
    if (span.start >= span.end) continue
    for (const edge of [span.start, span.end]) {
      if (edge <= index) run.start = Math.max(run.start, edge)
      else run.end = Math.min(run.end, edge)
    }
    if (span.start <= index && index < span.end) attributes = { ...attributes, ...toStrings(span.attributes) }
  }
  return { ...text.toOffsets(run), attributes }
}
