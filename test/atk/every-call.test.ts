// The members come from the declarations, so one that is added there is called here, or fails for want of a subject.
import { join } from 'node:path'
import { startDesktop } from 'gtk-access/testing'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { startApp } from '../support/app'
import { declared, slots } from './declarations'

const fixture = join(__dirname, 'fixtures/every-call.js')

/** The minor version of ATK that each needs. An older one must name it. */
const needs = {
  notification: 50,
  ...Object.fromEntries(
    [
      'attribute-changed',
      'document-attribute-changed',
      'getTextSelections',
      'setTextSelections',
      'setHelpText',
    ].map((name) => [name, 52]),
  ),
}

/** These give null for "none", as in C, though their declarations do not say so. */
const mayGiveNull =
  /^(accessible(Parent|Table.*)|get(Parent|Link|Summary|Table|FocusObject)|peekParent|ref(AccessibleChild|At|StateSet))$/

/** ATK declares these properties only to name its events, and warns when one is read. */
const isEventName = ({ name }) => /^accessibleTable(Caption|(Row|Column).*)$/.test(name)

/** An opaque struct, which only C can make. */
const isOpaque = ({ owner, kind }) => owner === 'Implementor' && kind === 'constructor'

const isReader = ({ kind, name }) => kind === 'property' || /(^|_)(get|is|ref|contains|peek)/.test(name)

// With no client, since the bridge takes a reference for each event that one hears.
let desktop, app, minor
const run = (...args) => app.run(...args)
beforeAll(async () => {
  desktop = await startDesktop()
  app = startApp(desktop, 'gtk3')
  minor = await run(() => Atk.getMinorVersion())
})
afterEach(async () => {
  const faults = await run(async () => {
    for (const window of shown.splice(0)) window.destroy()
    await collect()
    return faults.splice(0)
  })
  expect([...faults, ...app.takeComplaints()]).toEqual([])
})
afterAll(() => desktop?.stop())

async function problemsWith(members) {
  // The readers go first, since the others empty the texts and selections.
  const ordered = [...members.filter(isReader), ...members.filter((member) => !isReader(member))]
  const outcomes = await run((file, members) => require(file).tryMembers(members), fixture, ordered)
  return ordered.flatMap(({ owner, name }, at) => {
    const { failures, answered, gaveNull } = outcomes[at]
    const problems = [...failures]
    if (minor < needs[name]) {
      const named = failures.filter((failure) => failure.includes(`needs ATK 2.${needs[name]} or later`))
      if (named.length > 0 && named.length === failures.length && !answered) return []
      problems.push('did not name the version that it needs')
    }
    const isLacking = owner === 'NoOpObject' || (name === 'document_getTextSelections' && minor < 52)
    if (!answered && !isLacking) problems.push('had no subject with an answer')
    if (gaveNull && !mayGiveNull.test(name)) problems.push('gave null')
    return problems.map((problem) => `${owner}.${name} ${problem}`)
  })
}

test('every declared member gives its declared type, and leaves reference counts level', async () => {
  expect(declared.filter(({ kind }) => kind === 'method').length).toBeGreaterThan(190)
  expect(await problemsWith(declared.filter((member) => !isEventName(member) && !isOpaque(member)))).toEqual(
    [],
  )
})

test('so does every slot', async () => {
  const known = await run(() => [...internal('atk/slots/families').familyOf.keys()])
  expect(slots.map(({ name }) => name).sort()).toEqual(known.sort())
  expect(await problemsWith(slots)).toEqual([])
})

test('the members that are left give an error or a warning, and no more', async () => {
  const names = declared.filter(isEventName).map(({ name }) => name)
  const [values, error] = await run(
    (names) => [names.map((name) => new Atk.Object()[name] || null), thrownBy(() => new Atk.Implementor())],
    names,
  )
  expect(values).toEqual(names.map(() => null))
  expect(error).toMatch(/no constructor/)
  await expect.poll(() => app.stderr.match(/invalid property id/g)).toHaveLength(names.length)
  app.takeComplaints()
})

test('an offset far past the end of a stock text is harmless', async () => {
  const members = [...declared, ...slots].filter(
    ({ kind, parameters }) =>
      !/^on/.test(kind) && parameters?.some(({ name }) => /offset|pos|^(start|end)$/i.test(name)),
  )
  const calls = await run((file, members) => require(file).overshoot(members), fixture, members)
  expect(calls).toBeGreaterThan(300)
  // ATK itself logs a range that runs backwards.
  expect(app.takeComplaints().filter((line) => !/assertion '(start|end)_offset/.test(line))).toEqual([])
})

test('a stock table and text give what they hold', async () => {
  const answers = await run(
    async (file) => {
      const { treeView, textCell, label, relations } = await require(file).makeSubjects()
      return {
        rows: treeView.getSelectedRows(),
        isItsTable: [textCell.getTable(), callSlot(textCell, 'tableCell_getTable')].map(
          (table) => table === treeView,
        ),
        attributes: label.getAttributes(),
        run: label.getRunAttributes(5),
        text: textCell.getText(4, 2 ** 31 - 1),
        beyond: thrownBy(() => relations.getRelation(1)),
      }
    },
    join(__dirname, 'fixtures/subjects.js'),
  )
  expect(answers).toEqual({
    rows: [1],
    isItsTable: [true, true],
    attributes: [{ name: 'toolkit', value: 'gtk' }],
    run: [expect.arrayContaining([{ name: 'weight', value: '700' }]), 4, 7],
    text: 'two. Three four',
    beyond: 'getRelation: there is no relation 1, since the set has 1',
  })
})

// The sanitizer's allocator does not report through glibc.
test.skipIf(process.env.GTK_ACCESS_TEST_APP_ENV)('a string that ATK hands over is freed', async () => {
  const [length, growth] = await run(
    (file) => {
      const { memoryInUse } = require(file)
      const text = drawn({ text: { get: 'x'.repeat(10_000) } }).getAccessible()
      const read = () =>
        text.getText(0, -1).length + text.getStringAtOffset(0, Atk.TextGranularity.LINE)[0].length
      const [length, before] = [read(), memoryInUse().native]
      for (let count = 0; count < 500; count++) read()
      return [length, (memoryInUse().native - before) / 500]
    },
    join(__dirname, '../soak/memory.js'),
  )
  expect(length).toBe(20_000)
  expect(growth).toBeLessThan(5000)
})
