// Files that break the rules of their form, and that open-source CoreFoundation reads all the same.
import { expect, test } from 'vitest'
import { binary, read, watchWarnings, xml } from './support'

const body = '<dict><key>a</key><string>é</string></dict>'
const plain = xml(body)
const declaration = plain.split('\n')[0]
const withLatin1 = (text: string) =>
  Buffer.concat(
    text
      .split('%')
      .flatMap((piece) => [Buffer.of(0xe9), Buffer.from(piece)])
      .slice(1),
  )

test.each<[string, string | Buffer]>([
  ['"--" in a comment', xml(`<!-- a -- b --->${body}`)],
  ['a DOCTYPE with no system id', plain.replace(/ "http.*"/, '')],
  ['a DOCTYPE with a lone quotation mark', plain.replace('.dtd"', '.dtd')],
  ['brackets in the address of the DTD', plain.replace('www.apple.com', '[::1]')],
  ['two DOCTYPEs', plain.replace('<plist', '<!DOCTYPE plist><plist')],
  ['a comment before the declaration', `<!-- licence -->\n${plain}`],
  ['two declarations', `${declaration}\n${plain}`],
  ['a declaration inside', xml(declaration + body)],
  ['a declaration with no version', plain.replace(' version="1.0"', '')],
  ['text after </plist>', `${plain}left over & <b`],
  ['zeros after </plist>', `${plain}\0\0\0`],
  ['a second list', plain + xml('<true/>')],
  ['an unquoted attribute', plain.replace('<plist version="1.0"', '<plist version=1.0')],
  ['repeated, bare and prefixed attributes', plain.replace('<dict>', '<dict a="1" a="&" b x:c="<">')],
  ['space in a closing tag', plain.replace('</dict>', '</dict\n>')],
  ['a Latin-1 byte in a comment', withLatin1(xml(`<!-- Andr% -->${body}`))],
  ['a Latin-1 byte in an attribute and at the end', withLatin1(`${plain.replace('<dict', '<dict by="%"')}%`)],
  ['a control character in a comment', xml(`<!-- \f\x01 -->${body}`)],
  ['no <plist>', body],
  ['a <plist> within another', xml(`<plist>${body}</plist>`)],
  ['a <key> for a string', plain.replaceAll('string>', 'key>')],
  ['a repeated key', plain.replace('<dict>', '<dict><key>a</key><true/>')],
  ['the encoding as UTF_8', plain.replace('UTF-8', 'UTF_8')],
  ['the encoding as latin1', Buffer.from(plain.replace('UTF-8', 'latin1'), 'latin1')],
  [
    'the encoding as macintosh',
    Buffer.from(plain.replace('UTF-8', 'macintosh').replace('é', '\x8e'), 'latin1'),
  ],
  ['only ASCII in an encoding that is unknown', plain.replace('UTF-8', 'IBM437').replace('é', '&#233;')],
  ['a mark that belies the declaration', `\ufeff${plain.replace('UTF-8', 'ISO-8859-1')}`],
  ['one byte added to UTF-16', Buffer.concat([Buffer.from(`\ufeff${plain}`, 'utf16le'), Buffer.of(10)])],
])('XML with %s', (_, content) => expect(read(content)).toEqual({ a: 'é' }))

test.each([
  ['<string>a]]>b\x1b&#1;&#x1F600;&#0065;</string>', 'a]]>b\x1b\x01😀A'],
  ['<integer>- 12</integer>', -12],
  [`<integer>${'0'.repeat(50)}10</integer>`, 10],
  ['<integer>-0Xff</integer>', -255],
  ['<date>2023-02-30T24:00:60Z</date>', new Date('2023-03-03T00:01:00Z')],
  ['<date>1-01-01T00:00:00Z</date>', new Date('0001-01-01T00:00:00Z')],
  ['<date>-44-03-15T00:00:00Z</date>', new Date('-000044-03-15T00:00:00Z')],
  ['<date>12345-01-01T00:00:00Z</date>', new Date('+012345-01-01T00:00:00Z')],
  ['<data>"QU-JD"\\</data>', new TextEncoder().encode('ABC')],
  ['<data>QQ==\nQkM=</data>', new TextEncoder().encode('ABC')],
  ['<false></false>', false],
  ['<array />', []],
])('the XML value %j', (element, value) => expect(read(xml(element))).toEqual(value))

test('a replacement character can be written as an escape', () => {
  expect([read(xml('<string>&#xFFFD;</string>')), read('"\\Ufffd"')]).toEqual(['\ufffd', '\ufffd'])
})

test.each<[string, string | Buffer]>([
  ['a Latin-1 byte in a comment', withLatin1('/* Andr% */ a = b;')],
  ['a byte-order mark where two files were joined', 'a = c;\n\ufeffa = b;'],
  ['a final ";;"', 'a = b;;\n/* done */'],
  ['a comment left open at the end', 'a = b; /* c = d;'],
  ['a stray brace at the end', 'a = b;\n}\n'],
  ['an end-of-file character', 'a = b;\x1a'],
  ['a comment left open after the braces', '{ a = b; } /*'],
])('OpenStep with %s', (_, content) => {
  const warnings = watchWarnings()
  expect([read(content), warnings]).toEqual([{ a: 'b' }, []])
})

test.each([
  ['a = b;;\nc = d;', /line 1: expected a string .* but found ";"/],
  ['a = b;\n“c” = “d”;', /line 2: expected a string in straight quotation marks/],
  ['a = b;\n# note\nc = d;', /line 2: .*"# note"/],
  ['a = b;\n"c = d;', /line 2: a string starts here and is never closed/],
])('%j ends where macOS stops, with a warning', (content, cause) => {
  const warnings = watchWarnings()
  expect(read(content)).toEqual({ a: 'b' })
  expect(warnings).toEqual([expect.stringMatching(`Info.plist: ${cause.source}.*The rest is ignored`)])
})

test('a blank file is an empty dictionary, data may have a comment, and UTF-16 half of a pair', () => {
  expect(read(' \n')).toEqual({})
  expect(read('<0f> // one byte')).toEqual(Uint8Array.of(15))
  expect(read(Buffer.from('\ufeffa = "\ud83d";', 'utf16le'))).toEqual({ a: '\ud83d' })
})

test.each([
  ['a set', binary([0xc1, 1], [0x09]), [true]],
  ['nulls', binary([0xd2, 1, 2, 3, 4], [0x51, 97], [0x51, 98], [0x00], [0xa2, 3, 1]), { b: ['a'] }],
  ['a key that is a number', binary([0xd2, 1, 2, 2, 1], [0x10, 5], [0x51, 97]), { a: 5 }],
  ['a repeated key', binary([0xd2, 1, 1, 2, 3], [0x51, 97], [0x09], [0x08]), { a: true }],
  ['a wide UID', binary([0x87, 0, 0, 0, 0, 0, 0, 0, 7]), { CF$UID: 7 }],
  ['a wide length', binary([0x5f, 0x14, ...Array(15).fill(0), 1, 97]), 'a'],
  ['a short real', binary([0x22, 0x3f, 0xc0, 0, 0]), 1.5],
])('a binary list with %s', (_, content, value) => expect(read(content)).toEqual(value))
