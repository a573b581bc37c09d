import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { audit } from 'gtk-access/testing'
import { launch } from 'gtk-access/testing/vitest'
import { PNG } from 'pngjs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { oddApp } from '../atspi/support'
import { fixture, patient } from './support'

const start = (args) => launch(process.execPath, args, patient)
const summary = (findings) =>
  findings.map(({ rule, role, name }) => `${rule} ${role} ${name.replace(/^Gtk.*/, '')}`.trim())

describe.each([3, 4])('on GTK %i', (gtk) => {
  test('stock widgets that are fine are not reported', async () => {
    const app = await start(fixture('form', gtk))
    await expect(app).toPassAudit({ pressTab: true })
    expect(app.warnings).toEqual([])
  })

  test('each faulty widget is reported with its cure, and outlined on the picture', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'audit-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const app = await start(fixture('faults', gtk))
    const findings = await app.audit({ pressTab: true, screenshot: join(folder, 'faults.png') })
    expect(summary(findings)).toEqual([
      'missing-name textbox',
      'keyboard-unreachable button Mouse only',
      expect.stringMatching(/^missing-role (drawing-area|generic|group)$/),
      'keyboard-unreachable button Skipped',
      ...(gtk === 3 ? ['table-without-headers table'] : []),
    ])
    expect(findings[0].message).toContain(gtk === 3 ? 'setName' : 'setAccessible')
    expect(findings[1].path).toMatch(/^(frame|window) "Faults" > .* > button "Mouse only"\[2\]$/)
    await expect(expect(app).toPassAudit()).rejects.toThrow('1. missing-name')
    expect(summary(await app.audit({ ignore: ['keyboard-unreachable'] }))).toHaveLength(findings.length - 2)

    const { width, data } = PNG.sync.read(readFileSync(join(folder, 'faults.png')))
    const hasRedFoot = async (locator) => {
      const box = await locator.bounds()
      return (
        data.readUInt32BE(4 * ((box.y + box.height - 1) * width + box.x + (box.width >> 1))) === 0xe00030ff
      )
    }
    expect(await hasRedFoot(app.getByRole('button', { name: 'Mouse only' }))).toBe(true)
    expect(await hasRedFoot(app.getByLabel('Fine'))).toBe(false)
    expect(app.warnings).toEqual([])
  })
})

test('controls with no other way in, a value outside its range, and a huge table with no headers', async () => {
  const app = await start(fixture('described-faults', 3))
  expect(summary(await audit(app.application))).toEqual([
    'keyboard-unreachable button Share',
    'keyboard-unreachable button Print',
    'keyboard-unreachable button Previous',
    'missing-name textbox',
    'value-out-of-range slider Beyond',
    'unread-children grid Headed',
    'table-without-headers grid Bare',
    'unread-children grid Bare',
  ])
  await expect(app.getByRole('grid', { name: 'Bare' }).cell(1_048_575, 16_383)).toHaveAccessibleName(
    '1048575,16383',
  )
  // The cells in view take the first indexes on the bus, and the client's are the true ones.
  const { table } = await app.getByRole('grid', { name: 'Bare' }).node()
  const index = 2 * 16_384 + 1
  expect([await table.indexAt(2, 1), await table.rowAtIndex(index)]).toEqual([index, 2])
  expect(await table.cellAtIndex(90)).toMatchObject({ row: 0, column: 90 })
  await expect(app.audit({ ignore: ['missing-nmae'] })).rejects.toThrow('did you mean "missing-name"')
})

test('broken parent, index and child links, a cycle, and a dangling relation', async () => {
  const findings = await (await start(oddApp('links'))).audit()
  expect(findings.map(({ rule, name, message }) => `${rule} ${name}: ${message}`)).toEqual([
    expect.stringMatching(/^broken-link Wrong index: .* as 7/),
    expect.stringMatching(/^broken-link Wrong parent: .* names another node/),
    expect.stringMatching(/^broken-link Short: It counts 3 children/),
    expect.stringMatching(/^dangling-relation Dangling: Its labelledBy/),
    expect.stringMatching(/^broken-link Outer: .* own descendants/),
  ])
})
