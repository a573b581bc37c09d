// The addon's mechanisms, on GLib's own functions. CI also runs these under AddressSanitizer and UBSan.
import { beforeAll, expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, takeFaults } = useApp('atk')

beforeAll(() =>
  run(() => {
    for (const module of ['addon', 'functions', 'memory', 'lifetime']) {
      Object.assign(globalThis, internal(`gobject/${module}`))
    }
    /** Sends arguments through C and back into a function. */
    globalThis.through = (signature, run, ...args) =>
      caller(signature)(closure(signature, 'echo', run), ...args)
  }),
)

test.each([
  ['bool', true],
  ['int', -(2 ** 31)],
  ['uint', 2 ** 32 - 1],
  ['uint16', 65535],
  ['size', 2 ** 53 - 1],
  ['int64', -(2 ** 53 - 1)],
  ['float', 0.5],
  ['double', -1e300],
])('a %s goes in, comes back, and comes out', async (type, value) => {
  const echo = (type, value) =>
    through(`${type} (${type}, out ${type}, inout ${type})`, (a, b) => [a, a, b], value, value)
  expect(await run(echo, type, value)).toEqual([value, value, value])
})

test.each(['é😀', 'long é'.repeat(100), null])('string %# comes back, lent and owned', async (value) => {
  const echo = (value) => through('string (string, out owned string)', (text) => [text, text], value)
  expect(await run(echo, value)).toEqual([value, value])
})

test.each([
  ['int', '2 ** 31', 'a whole number from -2147483648 to 2147483647'],
  ['int', '1.5', 'a whole number'],
  ['uint', '-1', 'a whole number from 0'],
  ['double', 'NaN', 'a number'],
  ['bool', '1', 'true or false'],
  ['string', '{}', 'a string or null'],
  ['AtkObject', 'new GObject.Object()', 'an instance of AtkObject'],
  ['AtkObject', 'Object.create(Atk.Object.prototype)', 'an instance of AtkObject'],
])('a %s cannot be %s', async (type, source, expected) => {
  const attempt = (type, source) =>
    thrownBy(
      () => (Atk.Object, through(`void (string, ${type})`, () => undefined, 'freed', eval(`(${source})`))),
    )
  expect(await run(attempt, type, source)).toContain(`where ${expected}`)
})

test('a function that fails gives C the fallbacks, with none of its outputs half made', async () => {
  const answers = await run(() =>
    through('int=-1 (out owned string, out double=2.5)', () => [3, 'made', 'wrong']),
  )
  expect(answers).toEqual([-1, null, 2.5])
  expect(await takeFaults()).toEqual(['echo gave "wrong" where a number is needed'])
})

test('owned and lent objects leave the reference count as it was', async () => {
  const counts = await run(() => {
    const object = new Atk.Object()
    const count = () => read(addressOf(object) + pointerSize, 'uint')
    const before = count()
    for (const kind of ['AtkObject', 'owned AtkObject']) {
      if (through(`${kind} (${kind})`, (same) => same, object) !== object)
        throw new Error('The wrapper changed')
    }
    return [before, count()]
  })
  expect(counts).toEqual([1, 1])
})

test('GValues hold each type, and keep what they had when refused', async () => {
  const answers = await run(() =>
    withMemory(valueSize, (value) => {
      const object = new Atk.Object()
      const cases = [
        ['gboolean', true],
        ['gint', -4],
        ['guint', 4],
        ['gfloat', 0.25],
        ['gdouble', 0.1],
        ['gpointer', 64],
        ['AtkRole', 3],
        ['AtkObject', object],
        ['gchararray', 'é'],
      ]
      const kept = cases.map(
        ([type, held]) => (addon.setValue(value, typeNamed(type), held), addon.getValue(value) === held),
      )
      const refusal = thrownBy(() => addon.setValue(value, typeNamed('gint'), 'x'))
      const after = addon.getValue(value)
      addon.setValue(value, 0, null)
      return [kept, refusal, after]
    }),
  )
  expect(answers).toEqual([Array(9).fill(true), expect.stringContaining('a whole number'), 'é'])
})

test('a missing function, type or signal is an error', async () => {
  expect(
    await run(() => [
      thrownBy(cFunction('GLib', 'g_no_such', 'void ()')),
      thrownBy(() => caller('NoSuchType ()')),
      thrownBy(() => addon.emit(new Atk.Object(), 'no-such', [])),
    ]),
  ).toEqual([
    expect.stringContaining('has no function g_no_such'),
    expect.stringContaining('names no C type'),
    expect.stringContaining('a signal of this object'),
  ])
})

test.runIf(process.env.GTK_ACCESS_TEST_APP_ENV)(
  'under test:sanitized, the sanitizers are in the app',
  async () => {
    const libraries = await run(() => process.report.getReport().sharedObjects.join())
    for (const name of ['libasan', 'libubsan', 'sanitized/native']) expect(libraries).toContain(name)
  },
)
