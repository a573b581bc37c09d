// The text model's data structures, against the plain string operations that they stand for.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { splitsPair } from '../../lib/common/code-points'
import { TextBuffer } from '../../lib/description/tree/text/buffer'
import { diffText } from '../../lib/description/tree/text/diff'

const applyEdit = (whole, { start, end, text }) => whole.slice(0, start) + text + whole.slice(end)

const piece = fc.oneof(
  fc.constantFrom('a', 'bc', '😀', '😁', '\n', '你', '\ud83d', '\ude00'),
  fc.nat(1500).map((length) => 'x😀'.repeat(length)),
)
const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''))
const fraction = fc.double({ min: 0, max: 1, noNaN: true })
const wholeIndex = (string, at) => {
  const index = Math.floor(at * string.length)
  return splitsPair(string, index) ? index - 1 : index
}

test('a buffer slices and converts offsets as a string does, through any edits', () => {
  const edits = fc.array(fc.tuple(fraction, fraction, text, fraction), { maxLength: 6 })
  const agrees = (initial, edits) => {
    const buffer = new TextBuffer(initial)
    let plain = initial
    for (const [from, to, inserted, probe] of edits) {
      const [start, end] = [wholeIndex(plain, Math.min(from, to)), wholeIndex(plain, Math.max(from, to))]
      buffer.replace(start, end, inserted)
      plain = applyEdit(plain, { start, end, text: inserted })
      const index = wholeIndex(plain, probe)
      const offset = [...plain.slice(0, index)].length
      expect([
        buffer.slice(0, buffer.length),
        buffer.codePoints,
        buffer.toOffset(index),
        buffer.toIndex(offset),
      ]).toEqual([plain, [...plain].length, offset, index])
    }
  }
  fc.assert(fc.property(text, edits, agrees), { seed: 1, numRuns: 150 })
})

test("a diff's edits turn one text into the other, whatever the caret", () => {
  const arrives = (before, after, caret) => {
    expect(diffText(before, after, caret).reduce(applyEdit, before)).toBe(after)
  }
  fc.assert(fc.property(text, text, fc.option(fc.nat(20), { nil: undefined }), arrives), {
    seed: 2,
    numRuns: 300,
  })
})

test('one insertion is found as one edit of its own length', () => {
  const words = fc.stringMatching(/^[ab ]{0,30}$/)
  const isSmallest = (head, inserted, tail) => {
    const edits = diffText(head + tail, head + inserted + tail)
    expect(edits.map((edit) => [edit.end - edit.start, edit.text.length])).toEqual(
      inserted ? [[0, inserted.length]] : [],
    )
  }
  fc.assert(fc.property(words, words, words, isSmallest), { seed: 3 })
})
