import { join } from 'node:path'
import { PropertyListError, readPropertyList } from '../../../lib/bundle'
import { describe, expect, test } from 'vitest'
import { ascii, binary, marker, read, tree, xml } from './support'

test.each<[string, string | Buffer, RegExp]>([
  ['an empty file', '', /it is empty/],
  ['an unclosed tag', xml('<dict>\n<key>a</key><string>b\n</dict>'), /line \d+: .*string/],
  ['a bare ampersand', xml('<string>R&D;</string>'), /line 4: .*entity/],
  ['a key with no value', xml('<dict><key>a</key></dict>'), /line 4: the key "a" has no value/],
  ['a value with no key', xml('<dict><true/></dict>'), /needs a <key> before it/],
  ['stray text', xml('<dict>oops</dict>'), /"oops" needs a <key> or <string>/],
  ['a bad integer', xml('<integer>1,000</integer>'), /"1,000"; it must hold a whole number/],
  ['a bad real', xml('<real>1,5</real>'), /must hold a number/],
  ['a bad date', xml('<date>31/01/2024</date>'), /must hold a date/],
  ['bad data', xml('<data>é</data>'), /must hold Base64/],
  ['an unknown tag', xml('<bool/>'), /<bool> is not a property list value/],
  ['markup in a string', xml('<string>a<b>c</b></string>'), /write "<" in text as &lt;/],
  ['two values', xml('<true/><true/>'), /exactly one value/],
  ['a legacy code page', Buffer.from('a = b;\nc = "Caf\xe9";', 'latin1'), /line 2 is not valid UTF-8/],
  [
    'a legacy code page in a bare word',
    Buffer.from('a = b;\nc = Caf\xe9;', 'latin1'),
    /line 2 is not valid UTF-8/,
  ],
  [
    'an unknown encoding',
    Buffer.from(xml('<string>é</string>').replace('UTF-8', 'klingon'), 'latin1'),
    /line 4 .*save the file as UTF-8/,
  ],
  ['a replacement character in a string', 'a = b;\nc = "d\n\ufffd";', /line 3 .*U\+FFFD/],
  ['a replacement character in CDATA', xml('<string><![CDATA[\ufffd]]></string>'), /line 4 .*U\+FFFD/],
  ['a replacement character in a key', xml('<dict><key>\ufffd</key><true/></dict>'), /line 4 .*U\+FFFD/],
  ['nothing but byte-order marks', '\ufeff\ufeff', /it is empty/],
  ['a missing semicolon', 'a = "b"\nc = "d";', /line 2: expected ";" to end the entry "a"/],
  ['an unclosed string', '\na = "b;', /line 2: a string starts here and is never closed/],
  ['an unclosed XML comment', xml('<!-- a <true/>'), /line 4: a comment starts here/],
  [
    'XML that is cut short',
    '<plist><array><true/>',
    /expected a value or <\/array>, but found the end of the file/,
  ],
  [
    'a key with no value among others',
    xml('<dict><key>a</key>\n<key>b</key><true/></dict>'),
    /line 4: the key "a" has no/,
  ],
  ['a reference to no character', xml('<string>&#x110000;</string>'), /is not a character/],
  [
    'a legacy code page in XML text',
    Buffer.from(xml('<string>\nCaf\xe9</string>'), 'latin1'),
    /line 5 is not valid UTF-8/,
  ],
  ['lists within lists without end', '<plist>'.repeat(50_000), /limit of 64 levels/],
  ['an unclosed dictionary', '{ a = b;', /expected "}"/],
  ['curly quotation marks', 'a = “b”;', /straight quotation marks/],
  ['odd data', 'a = <abc>;', /pairs of hexadecimal digits/],
  ['a binary header alone', 'bplist00', /cut short/],
  ['a binary string past the end', binary([0x5f, 0x10, 200, 65]), /object 0 is cut short/],
  ['a binary reference to nothing', binary([0xa1, 9]), /refers to object 9/],
  ['a binary key that is a list', binary([0xd1, 1, 1], [0xa0]), /key is not a string/],
  ['a reference cycle', binary([0xa1, 1], [0xa1, 0]), /reference cycle/],
])('%s is an error that names the file and the cause', (_, content, cause) => {
  expect(() => read(content)).toThrow(PropertyListError)
  expect(() => read(content)).toThrow(new RegExp(`/Info\\.plist: .*${cause.source}`))
})

test('entities are refused, not expanded', () => {
  const levels = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`).join('')
  const text = `<!DOCTYPE plist [<!ENTITY e0 "ha">${levels}]><plist><string>&e30;</string></plist>`
  expect(() => read(text)).toThrow(/declares an XML entity/)
})

test('shared binary objects count each time that they appear', () => {
  const doubling = Array.from({ length: 60 }, (_, index) => [0xa2, index + 1, index + 1])
  expect(() => read(binary(...doubling, [0x09]))).toThrow(/limit of 32768 keys and values/)
  expect(() => read(binary([...marker(10, 30), ...Array(30).fill(1)], ascii('x'.repeat(100_000))))).toThrow(
    /limit of 2 MiB/,
  )
})

describe('the limits are the same in every form', () => {
  const nested = (levels: number) => ({
    xml: xml('<array>'.repeat(levels) + '</array>'.repeat(levels)),
    openStep: '('.repeat(levels) + ')'.repeat(levels),
    binary: binary(
      ...Array.from({ length: Math.min(levels, 100) - 1 }, (_, index) => [0xa1, index + 1]),
      [0xa0],
    ),
  })
  const wide = (count: number) => ({
    xml: () => xml(`<array>${'<true/>'.repeat(count - 1)}</array>`),
    openStep: () => `(${'a,'.repeat(count - 1)})`,
    binary: () => binary([...marker(10, count - 1), ...Array(count - 1).fill(1)], [0x09]),
  })

  test.each(['xml', 'openStep', 'binary'] as const)('%s', (form) => {
    expect(JSON.stringify(read(nested(64)[form]))).toHaveLength(128)
    expect(() => read(nested(65)[form])).toThrow(/limit of 64 levels/)
    expect(() => read(nested(40_000)[form])).toThrow(/limit of 64 levels/)
    expect(read(wide(32_768)[form]())).toHaveLength(32_767)
    expect(() => read(wide(32_769)[form]())).toThrow(/limit of 32768/)
  })

  test('size', () => {
    expect(read(`"${'x'.repeat(2 ** 21 - 2)}"`)).toHaveLength(2 ** 21 - 2)
    expect(() => read(`"${'x'.repeat(2 ** 21)}"`)).toThrow(/limit of 2 MiB/)
  })
})

test('an error carries no control character from the file', () => {
  expect(() => read('"\x1b[2J" = a')).toThrow(/"\\u001b\[2J"/)
})

test('a path that is not a file is an error', () => {
  expect(() => readPropertyList(tree())).toThrow(/not a regular file/)
  expect(() => readPropertyList(join(tree(), 'none'))).toThrow(/no such file/)
  expect(() => readPropertyList(3 as any)).toThrow(/the path is 3/)
})
