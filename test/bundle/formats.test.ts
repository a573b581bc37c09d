// The built package against files that other programs write. The readers' own rules are in test/unit/bundle.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { openBundle, PropertyListError, readPropertyList } from 'gtk-access/bundle'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { onPlatform, tree, watchWarnings } from './support'

const read = (content: string | Uint8Array): any =>
  readPropertyList(join(tree({ 'Info.plist': content }), 'Info.plist'))

const python = (program: string, input = '') =>
  execFileSync('python3', ['-c', `import datetime, json, plistlib, sys\n${program}`], {
    input,
    maxBuffer: 2 ** 26,
  })

/** What Python's plistlib writes for the `value` that some statements set. */
const plistlib = (statements: string, format: 'XML' | 'BINARY') =>
  python(`${statements}\nsys.stdout.buffer.write(plistlib.dumps(value, fmt=plistlib.FMT_${format}))`)

describe.each(['XML', 'BINARY'] as const)('what plistlib writes as %s', (format) => {
  test('keeps every type of value', () => {
    const file = plistlib(
      `value = {
  'text': ' Café <&> 😀\\u2028\\u0085\\n', 'empty': '', 'yes': True, 'no': False, 'real': -1.5,
  'integers': [0, 200, 40000, 2**31, 2**40, -1, -2**63, 2**53 + 1, 2**64 - 1],
  'date': datetime.datetime(2024, 2, 29, 12, 30, 5), 'data': bytes(range(100)),
  'nested': [[], {}, [{'a': ['b']}]], 'infinite': float('-inf'),
}`,
      format,
    )
    expect(read(file)).toEqual({
      text: ' Café <&> 😀\u2028\u0085\n',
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
    // XML cannot carry control characters, and U+FFFD is refused there.
    const text = fc.string({ unit: 'grapheme' }).filter((each) => !each.includes('\ufffd'))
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

test("octal escapes are in the NeXTSTEP character set, as Perl's Encode has it", () => {
  const program = 'print encode("UTF-8", decode("nextstep", pack("C*", 128..253)))'
  const escapes = Array.from({ length: 126 }, (_, index) => `\\${(128 + index).toString(8)}`).join('')
  expect(read(`"${escapes}"`)).toBe(execFileSync('perl', ['-MEncode', '-e', program], { encoding: 'utf8' }))
  expect(read(String.raw`"\325\501\377\U"`)).toBe('àA\0\0')
})

test('a damaged file gives a value or a PropertyListError, and prints nothing', () => {
  const value = `value = {'a': ['é' * 20, 1.5, 300, b'xyz', datetime.datetime(2020, 1, 1)], 'b': {'c': True}}`
  const originals = [plistlib(value, 'BINARY'), plistlib(value, 'XML'), Buffer.from('{ a = ("b", <0f>); }')]
  const file = join(tree(), 'Info.plist')
  watchWarnings()
  const printed = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')]
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 })
  fc.assert(
    fc.property(fc.constantFrom(...originals), damage, (original, changes) => {
      const bytes = Buffer.from(original)
      for (const [offset, byte] of changes) bytes[offset % bytes.length] = byte
      writeFileSync(file, bytes)
      try {
        return readPropertyList(file) !== undefined
      } catch (error: any) {
        // A TypeError or RangeError underneath would mean that a check is missing.
        return error instanceof PropertyListError && (error.cause as Error).name === 'Error'
      }
    }),
    { seed: 6, numRuns: 1000 },
  )
  for (const spy of printed) expect(spy).not.toHaveBeenCalled()
})

test("on macOS the user's language comes from the system's settings", () => {
  const settings = plistlib(`value = {'AppleLanguages': ['fr-CA']}`, 'BINARY')
  vi.stubEnv('HOME', tree({ 'Library/Preferences/.GlobalPreferences.plist': settings }))
  vi.stubEnv('LANGUAGE', '').stubEnv('LC_ALL', 'C')
  onTestFinished(() => void vi.unstubAllEnvs())
  const root = tree({ 'Info.plist': 'A = plain;', 'fr.lproj/InfoPlist.strings': 'A = traduit;' })
  const valueOn = (platform: string) => onPlatform(platform, () => openBundle(root).info('A'))
  expect(['darwin', 'linux'].map(valueOn)).toEqual(['traduit', 'plain'])
})
