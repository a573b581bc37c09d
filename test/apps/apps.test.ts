// Apps that we did not write. `npm run test:apps` installs them, and says which to run.
import { execFile } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { launch } from 'gtk-access/testing'
import 'gtk-access/testing/vitest'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { ourRows, pyatspiRows, steady } from '../support/same-tree'
import { apps } from './apps'
import { labelled, labels, wordsFor } from './labels'
import { visits } from './visits'

const command = join(__dirname, '../../dist/cli/main.js')
// Other versions of the apps have other faults.
const isLabelled = readFileSync('/etc/debian_version', 'utf8').startsWith('12.')
// An app goes on arranging itself for a while after it appears.
const settling = { timeout: 60_000, interval: 500 }

describe.each(process.env.GTK_ACCESS_TEST_APPS?.split(',') ?? Object.keys(apps))('%s', (name) => {
  const { ready, use } = visits[name]
  let app, folder

  beforeAll(async () => {
    const [program, ...args] = apps[name].commandLine
    folder = mkdtempSync(join(tmpdir(), 'real-app-'))
    cpSync(join(__dirname, 'documents'), folder, { recursive: true })
    const settings = apps[name].configure?.(folder) ?? []
    app = await launch(program, [...settings, ...args], {
      cwd: folder,
      timeout: 30_000,
      launchTimeout: 120_000,
    })
    await ready(app).waitFor({ until: 'visible' })
  })

  afterAll(async () => {
    await app?.close()
    rmSync(folder, { recursive: true, force: true })
  })

  async function expectFindings(scene, isWithin = (_finding) => true) {
    await vi.waitFor(async () => {
      const found = (await app.audit({ ignore: ['unread-children'] })).filter(isWithin).map(wordsFor).sort()
      if (isLabelled) expect(found).toEqual(labelled(name, scene, found))
    }, settling)
  }

  test('our tree agrees with pyatspi node for node', async () => {
    const theirRows = await pyatspiRows(app)
    const compare = async (bulk) => {
      const [ours, theirs] = [steady(await ourRows(app, { bulk })), steady(await theirRows())]
      expect(theirs.length).toBeGreaterThan(80)
      expect(ours).toEqual(theirs)
    }
    for (const bulk of [true, false]) await vi.waitFor(() => compare(bulk), settling)
  })

  test('`tree --app` prints its tree', async () => {
    const args = [command, 'tree', '--json', '--app', app.application.name]
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      env: app.desktop.env,
      maxBuffer: 2 ** 26,
    })
    const rolesIn = (node) => [node.role, ...node.children.flatMap(rolesIn)]
    expect(rolesIn(JSON.parse(stdout))).toEqual(rolesIn(await app.tree()))
  })

  test('the audit ends, and its findings are the labelled ones', () => expectFindings('window'))

  if (use) {
    test('it takes typing and clicks, and opens a dialog, which is audited too', async () => {
      const { dialog, close } = await use(app)
      await expect(dialog).toBeVisible()
      const step = `${await (await dialog.node()).role()} ${JSON.stringify(await dialog.name())}`
      await expectFindings('dialog', ({ path }) => path.includes(step))
      await close()
      await dialog.waitFor({ until: 'hidden', partial: true })
    })
  }

  test('it is alive afterwards', async () => {
    await expect(ready(app)).toBeVisible()
    expect([app.process.exitCode, app.process.signalCode]).toEqual([null, null])
  })
})

test('fewer than one finding in ten is false', async ({ annotate }) => {
  const sum = (some) => some.reduce((total, { count }) => total + count, 0)
  const [all, untrue] = [sum(labels), sum(labels.filter(({ isTrue }) => !isTrue))]
  await annotate(`${untrue} of ${all} findings are false`)
  expect(untrue / all).toBeLessThan(0.1)
})
