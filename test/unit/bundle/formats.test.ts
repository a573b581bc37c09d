import { describe, expect, test } from 'vitest'
import { infoPlist, read, xml } from './support'

const utf16le = (text: string) => Buffer.from(text, 'utf16le')
const utf32le = (text: string) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)!).buffer)
const savedAs: Record<string, (text: string) => Buffer | string> = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-8 with two marks': (text) => `\ufeff\ufeff${text}`,
  'UTF-16LE with two marks': (text) => utf16le(`\ufeff\ufeff${text}`),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines first': (text) => `\n \n${text}`,
  'UTF-16LE with a mark and CRLF': (text) => utf16le(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16BE with a mark': (text) => utf16le(`\ufeff${text}`).swap16(),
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

test('XML in UTF-16 needs no mark if it starts with its declaration', () => {
  const text = xml('<string>Café 😀</string>')
  expect([read(utf16le(text)), read(utf16le(text).swap16())]).toEqual(['Café 😀', 'Café 😀'])
})

test.each([
  '<plist><true/></plist>',
  '{ a = b; }',
  '/* note */\na = b;',
  '// note\na = b;',
  '"a" = "b";',
  'a = b;',
])('%j is refused in UTF-32, and in UTF-16 with no mark', (text) => {
  const marked = `\ufeff${text}`
  for (const bytes of [utf16le(text), utf16le(text).swap16(), utf32le(marked), utf32le(marked).swap32()])
    expect(() => read(bytes)).toThrow(/line 1\b.*save the file as UTF-8/)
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

test('an HTML charset inside a value does not set the encoding', () => {
  const page = '<meta charset=latin1>Café'
  expect(read(`a = "${page}";`)).toEqual({ a: page })
  expect(read(xml(`<string><![CDATA[${page}]]></string>`))).toBe(page)
})
