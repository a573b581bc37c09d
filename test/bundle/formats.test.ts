import { join } from 'node:path'
import fc from 'fast-check'
import { readPropertyList } from 'gtk-access/bundle'
import { describe, expect, test } from 'vitest'
import { infoPlist, plistlib, python, read, tree, xml } from './support'

describe.each(['XML', 'BINARY'] as const)('what plistlib writes as %s', (format) => {
  test('keeps every type of value', () => {
    const file = plistlib(
      `value = {
  'text': ' Café <&> 😀\\u2028\\u0085\\ufffd\\n', 'empty': '', 'yes': True, 'no': False, 'real': -1.5,
  'integers': [0, 200, 40000, 2**31, 2**40, -1, -2**63, 2**53 + 1, 2**64 - 1],
  'date': datetime.datetime(2024, 2, 29, 12, 30, 5), 'data': bytes(range(100)),
  'nested': [[], {}, [{'a': ['b']}]], 'infinite': float('-inf'),
}`,
      format,
    )
    expect(read(file)).toEqual({
      text: ' Café <&> 😀\u2028\u0085\ufffd\n',
      empty: '',
      yes: true,
      no: false,
      real: -1.5,
      integers: [0, 200, 40000, 2 ** 31, 2 ** 40, -1, -(2n ** 63n), 2n ** 53n + 1n, 2n ** 64n - 1n],
      date: new Date('2024-02-29T12:30:05Z'),
      data: Uint8Array.from({ length: 100 }, (_, index) => index),
      nested: [[], {}, [{ a: ['b'] }]],
      infinite: -Infinity,
    })
  })

  test('reads back random values', () => {
    // XML cannot carry control characters.
    const text = fc.string({ unit: 'grapheme' })
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        text,
        fc.maxSafeInteger(),
        fc.boolean(),
        fc.array(tie('value'), { maxLength: 20 }),
        fc.dictionary(text, tie('value'), { maxKeys: 20 }),
      ),
    }))
    const values = fc.sample(value, { seed: 6, numRuns: 150 })
    const root = tree()
    python(
      `job = json.load(sys.stdin.buffer)
for index, value in enumerate(job['values']):
  with open(f"{job['root']}/{index}", 'wb') as file: plistlib.dump(value, file, fmt=plistlib.FMT_${format})`,
      JSON.stringify({ root, values }),
    )
    values.forEach((expected, index) => expect(readPropertyList(join(root, `${index}`))).toEqual(expected))
  })
})

const utf16le = (text: string) => Buffer.from(text, 'utf16le')
const utf32le = (text: string) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer)
const savedAs: Record<string, (text: string) => Buffer | string> = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines first': (text) => `\n \n${text}`,
  'UTF-16LE with a mark and CRLF': (text) => utf16le(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16BE with a mark': (text) => utf16le(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16le,
  'UTF-16BE': (text) => utf16le(text).swap16(),
  'UTF-32LE with a mark': (text) => utf32le(`\ufeff${text}`),
  'UTF-32BE with a mark': (text) => utf32le(`\ufeff${text}`).swap32(),
}

describe.each(Object.entries(savedAs))('saved as %s', (way, save) => {
  const entries = { Name: 'Café 😀', Note: 'one\ntwo' }
  const lineEnd = way.endsWith('CRLF') ? '\r\n' : way === 'CR' ? '\r' : '\n'
  test.each([
    ['XML', infoPlist(entries), lineEnd],
    ['OpenStep', '{\n  // a comment\n  Name = "Café 😀";\n  Note = "one\ntwo";\n}\n', lineEnd],
    ['.strings', '/* a comment */\n"Name" = "Café 😀"; // another\nNote = "one\\ntwo";', '\n'],
  ])('%s is read, and a value keeps its line ending', (_, text, kept) =>
    expect(read(save(text))).toEqual({ ...entries, Note: `one${kept}two` }),
  )

  test('an error gives the line', () =>
    expect(() => read(save('{\na = b;\nc = ?\n}'))).toThrow(
      new RegExp(`line ${way === 'blank lines first' ? 5 : 3}: .* but found "\\?"$`),
    ))
})

test('keys, CDATA and strings keep each kind of line ending', () => {
  const text = 'a\rb\r\nc\n'
  const body = `<dict><key>${text}</key><string>${text}<![CDATA[${text}]]></string></dict>`
  expect(read(xml(body))).toEqual({ [text]: text + text })
  expect(read(`"${text}" = "${text}";`)).toEqual({ [text]: text })
})

test('XML follows its declared encoding', () => {
  const text = xml('<string>Caf\xe9 \x80</string>').replace('UTF-8', 'windows-1252')
  expect(read(Buffer.from(text, 'latin1'))).toBe('Café €')
  expect(read(xml('<string>Café</string>').replace('UTF-8', 'UTF-16'))).toBe('Café')
})

test('XML may hold comments, CDATA, character references and padded numbers', () => {
  const body = `<dict><!-- note --><key>a<!-- b -->c</key><string><![CDATA[<!ENTITY x>]]>&#233;&amp; & </string>
    <key>n</key><integer> 0x1F </integer><key/><string note="a > b"/></dict>`
  expect(read(xml(body))).toEqual({ ac: '<!ENTITY x>é& & ', n: 31, '': '' })
})

test('OpenStep has arrays, data, bare words and escapes', () => {
  const text = String.raw`{ a = (1, b.c/d, 'e "f"', ); data = <0f bd>; s = "\U00e9\Ud83d\Ude00\101\t\"\\"; same; }`
  expect(read(text)).toEqual({
    a: ['1', 'b.c/d', 'e "f"'],
    data: Uint8Array.of(15, 189),
    s: 'é😀A\t"\\',
    same: 'same',
  })
  expect(read('/* nothing is translated yet */')).toEqual({})
})

test('a binary UID reads as its XML spelling, and any minor version is accepted', () => {
  const file = plistlib('value = [plistlib.UID(7)]', 'BINARY')
  file.write('1', 7)
  expect(read(file)).toEqual([{ CF$UID: 7 }])
})

test.each([
  ['XML', () => plistlib(`value = {'__proto__': {'polluted': '__proto__'}, 'constructor': 'c'}`, 'XML')],
  [
    'binary',
    () => plistlib(`value = {'__proto__': {'polluted': '__proto__'}, 'constructor': 'c'}`, 'BINARY'),
  ],
  ['OpenStep', () => '{ __proto__ = { polluted = __proto__; }; constructor = c; }'],
])('__proto__ is a plain key in %s', (_, content) => {
  const value = read(content())
  expect(Object.entries(value)).toEqual([
    ['__proto__', { polluted: '__proto__' }],
    ['constructor', 'c'],
  ])
  expect([value.polluted, value.toString, ({} as any).polluted]).toEqual([undefined, undefined, undefined])
})
