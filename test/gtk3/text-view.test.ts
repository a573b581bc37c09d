// Our text and a real GtkTextView, given the same strings, and asked the same questions over the bus.
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py } = useApp('gtk3')

beforeAll(async () => {
  await run(() => {
    globalThis.text = ''
    globalThis.ours = drawn({ role: 'textbox', name: 'Ours', text: { get: () => text } })
    globalThis.view = new Gtk.TextView()
    view.getAccessible().setName('Theirs')
    show(ours, view)
    shown.pop()
  })
  await py`
    pair = [find(name).queryText() for name in ('Ours', 'Theirs')]
    def answers(t, kinds):
        count = t.characterCount
        found = {'count': count, 'all': t.getText(0, -1), 'characters': [t.getCharacterAtOffset(at) for at in range(count + 1)]}
        found['slices'] = [t.getText(at, min(count, at + 3)) for at in range(count + 1)]
        for kind in kinds:
            for where in ('At', 'Before', 'After'):
                get = getattr(t, f'getText{where}Offset')
                found[f'{where} {kind}'] = [list(get(at, kind)) for at in range(count + 1)]
        return found`
})

async function compare(text, kinds) {
  await run((value) => {
    text = value
    changed(ours)
    view.getBuffer().setText(value, -1)
  }, text)
  return py`[answers(t, ${kinds}) for t in pair]`
}

const [character, wordStart, wordEnd, sentenceStart, sentenceEnd, lineStart, lineEnd] = [0, 1, 2, 3, 4, 5, 6]
const words = ['Word', 'Cafe\u0301', 'Ñu', 'שלום', 'مرحبا', 'Слово', '한글']
const gaps = [' ', ', ', '. ', '? ', '\n', '\r\n', '\n\n', ' 👨‍👩‍👧 ', ' 🇨🇭 ', ' 👍🏽 ']

test('characters and lines agree on any text', async () => {
  const piece = fc.constantFrom(
    ...words,
    ...gaps,
    '你好世界',
    'カタカナ',
    "don't",
    '3.14',
    '\u0301',
    '\t',
    '\r',
  )
  const anyText = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''))
  const agree = async (text) => {
    const [ours, theirs] = await compare(text, [character, lineStart, lineEnd])
    expect(ours).toEqual(theirs)
  }
  await fc.assert(fc.asyncProperty(anyText, agree), { seed: 3, numRuns: 40, examples: [['']] })
})

test('words and sentences agree on spaced text that starts and ends with a word', async () => {
  const [word, gap] = [fc.constantFrom(...words), fc.constantFrom(...gaps)]
  const spaced = fc
    .tuple(word, fc.array(fc.tuple(gap, word), { maxLength: 4 }))
    .map((parts) => parts.flat(2).join(''))
  const agree = async (text) => {
    const [ours, theirs] = await compare(text, [wordStart, wordEnd, sentenceStart, sentenceEnd])
    expect(ours).toEqual(theirs)
  }
  await fc.assert(fc.asyncProperty(spaced, agree), { seed: 4, numRuns: 30 })
})

// The differences that docs/descriptions.md lists.
test.each([
  ["don't 3.14", 0, wordStart, "don't ", "don'"],
  ["don't 3.14", 6, wordStart, '3.14', '3.'],
  ['你好世界', 0, wordStart, '你好', '你好世界'],
  ['a  ', 1, wordEnd, '  ', ''],
])('in %j at %i, boundary %i gives us %j and GTK %j', async (text, offset, kind, ours, theirs) => {
  const answers = await compare(text, [kind])
  expect(answers.map((answer) => answer[`At ${kind}`][offset][0])).toEqual([ours, theirs])
})
