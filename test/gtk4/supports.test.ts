// What `supports` says of each key of a description, against what pyatspi gets.
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app'
import { minor, useFallback, useGtk4 } from './support'

const probesFile = join(__dirname, 'fixtures', 'probes.js')

const lacking = (answers) =>
  Object.keys(answers)
    .filter((key) => !answers[key])
    .sort()

const supported = ({ run }) =>
  run(
    (file) => Object.fromEntries(Object.keys(require(file).probes).map((key) => [key, supports(key)])),
    probesFile,
  )

async function observed({ run, py }) {
  const checks = await run((file) => {
    const { probes } = require(file)
    const children = Object.values(probes).map(({ part }) => part)
    globalThis.area = show(drawn({ role: 'group', name: 'Subject', children: () => children }))
    return Object.entries(probes).map(([key, { check }]) => [key, check])
  }, probesFile)
  const seen = await py`
    def below(node):
        return [each for child in node for each in (child, *below(child))]

    def cell_names(node):
        return sorted({each.name for each in below(node) if each.getRoleName() == "table cell"})

    def holds(check, node):
        try:
            return bool(eval(check, {**globals(), "node": node}))
        except (GLib.Error, NotImplementedError, KeyError):
            return False

    {key: holds(check, part) for (key, check), part in zip(${checks}, find("Subject"), strict=True)}`
  const commands = await run((file) => {
    const { probes, reached } = require(file)
    return Object.keys(probes).flatMap((key) => (probes[key].isCommand ? [[key, reached.has(key)]] : []))
  }, probesFile)
  return { ...seen, ...Object.fromEntries(commands) }
}

describe('GTK 3', () => {
  const app = useApp('gtk3')
  test('carries every key', async () => {
    expect(lacking(await observed(app))).toEqual([])
  })
})

describe('GTK 4', () => {
  const app = useGtk4()
  test('carries every key, says so, and warns of none', async () => {
    expect(lacking(await observed(app))).toEqual([])
    expect(lacking(await supported(app))).toEqual([])
    expect(await app.takeWarnings()).toEqual([])
  })

  test("does not claim what only ATK's callers in the process can have", async () => {
    const keys = ['content', 'document.type', 'document.setAttribute', 'text.setAttributes']
    expect(await app.run((keys) => keys.filter(supports), keys)).toEqual([])
  })
})

describe('the fallback', () => {
  const app = useFallback()
  test('carries what supports says, and warns once of each key that it does not', async () => {
    const lost = lacking(await observed(app))
    expect(lacking(await supported(app))).toEqual(lost)
    await app.run(() => changed(area))
    const subjects = (await app.takeWarnings()).map((warning) => warning.split(' ')[0])
    expect(subjects.filter((key) => key in require(probesFile).probes).sort()).toEqual(lost)
  })
})

describe.runIf(minor < 18)('the fallback on an older GTK', () => {
  const app = useGtk4({ GTK_ACCESS_FALLBACK: '1' })
  test('promises nothing, and says what it needs', async () => {
    await observed(app)
    expect(Object.values(await supported(app))).not.toContain(true)
    expect(await app.takeWarnings()).toContain(`The fallback needs GTK 4.18, and this is GTK 4.${minor}`)
  })
})

describe.each(['none', 'test'])('under GTK_A11Y=%s', (GTK_A11Y) => {
  const app = useGtk4({ GTK_A11Y })
  test('no key is supported', async () => {
    expect(Object.values(await supported(app))).not.toContain(true)
  })
})
