// Each cell of the table in docs/gtk4.md, against what pyatspi gets. A run checks GTK 3 and the installed GTK 4.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { projectRoot, useApp } from '../support/app'
import { minor, useGtk4 } from './support'

const probesFile = join(__dirname, 'fixtures', 'probes.js')

/** For each key in the table, whether its cell in a column says yes. */
function documented(column) {
  const rows = readFileSync(join(projectRoot, 'docs', 'gtk4.md'), 'utf8')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()))
  const at = rows.find(([, first]) => first === 'Keys')!.indexOf(column)
  return Object.fromEntries(
    rows
      .filter((cells) => /^(yes|no)$/.test(cells[2] ?? ''))
      .flatMap((cells) => cells[1].split(', ').map((key) => [key.slice(1, -1), cells[at] === 'yes'])),
  )
}

async function observed({ run, py }) {
  const checks = await run((file) => {
    const { probes } = require(file)
    const children = Object.values(probes).map(({ part }) => part)
    globalThis.area = show(drawn({ role: 'group', name: 'Subject', children }))
    return Object.entries(probes).map(([key, { check }]) => [key, check])
  }, probesFile)
  await expect.poll(() => run(() => area.getAllocatedWidth())).toBeGreaterThan(1)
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
  test('carries what its column says', async () => {
    expect(await observed(app)).toEqual(documented('GTK 3'))
  })
})

describe('GTK 4', () => {
  const app = useGtk4()
  test('carries what its column and supports say, and warns once of each key that it does not', async (context) => {
    context.skip(minor !== 8 && minor !== 18, `the table has no column for GTK 4.${minor}`)
    const expected = documented(`4.${minor}`)
    expect(await observed(app)).toEqual(expected)

    const keys = Object.keys(expected)
    expect(
      await app.run((keys) => Object.fromEntries(keys.map((key) => [key, supports(key)])), keys),
    ).toEqual(expected)
    await app.run(() => changed(area))
    const subjects = (await app.takeWarnings()).map((warning) => warning.split(' ')[0])
    expect(subjects.filter((key) => keys.includes(key)).sort()).toEqual(
      keys.filter((key) => !expected[key]).sort(),
    )
  })
})
