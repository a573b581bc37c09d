import { readFileSync, writeFileSync } from 'node:fs'
import { startDesktop } from 'gtk-access/testing'
import { launch } from 'gtk-access/testing/vitest'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { orcaVersion } from '../support/orca'
import { display, fixture, patient, useLaunched } from './support'

describe.each([3, 4])('on GTK %i', (gtk) => {
  const current = useLaunched(fixture('talker', gtk), { orca: true })

  test("hear gives one key's words, without its name or what came before", async () => {
    const { app } = current
    expect(await app.hear('Space')).toEqual([expect.stringMatching(/^checked\.?$/)])
  })

  test("run gives the words of Orca's commands", async () => {
    const { app } = current
    const run = async (command) => (await app.orca.run(command)).join(' ')
    expect(await run('whereAmI')).toMatch(/^Agree check box checked/)
    expect(await run('title')).toMatch(/^Talker/)
    // GTK 4's own status bar has no role, and 4.8 gives flat review no positions.
    if (gtk === 4) return
    expect(await run('statusBar')).toContain('120 unselected files')
    await app.press('Tab')
    // On Wayland, Orca 43 reviews the line twice over.
    expect(await run('currentLine')).toMatch(/^(First line\.\s*)+$/)
    expect(await run('sayAll')).toBe('First line. Second line.')
  })

  test.runIf(gtk === 3)('Insert is held as a modifier, which Orca keeps from the app', async () => {
    const { app } = current
    expect((await app.hear('Insert+t')).join()).toMatch(/\d\d:\d\d/)
  })

  test.runIf(gtk === 3)('a busy app is not taken for a quiet one', async () => {
    const { app } = current
    const late = app.getByRole('button', { name: 'Late' })
    await late.focus()
    expect(await app.hear(() => late.runAction('click'))).toEqual([expect.stringMatching(/^Agree/)])
  })

  test.runIf(gtk === 3)('.not waits for words that come late', async () => {
    const { app } = current
    await app.getByRole('button', { name: 'Late' }).press('Space')
    await expect(expect(app).not.toHaveSpoken('Agree 2')).rejects.toThrow('but it said "Agree 2')
    await expect(expect(app).not.toHaveSpoken('')).rejects.toThrow('pass some words')
    await expect(expect(app).toHaveBrailled(' ')).rejects.toThrow('pass some words')
  })

  test.runIf(gtk === 3)('an Orca that goes on talking, or has ended, is an error', async () => {
    const { app } = current
    const chat = app.getByRole('button', { name: /^Chat/ })
    await chat.focus()
    await app.orca.waitForSpeech('Chat')
    await expect(app.hear('Space', { timeout: 500 })).rejects.toThrow(
      /Orca did not go quiet within 500 ms; it last said .*"Chat \d+/,
    )
    await expect(app.orca.run('whereami')).rejects.toThrow('whereAmI')
    await expect(app.hear(5)).rejects.toThrow('must be a string')
    await app.orca.stop()
    await expect(app.orca.run('title')).rejects.toThrow('Orca cannot be heard: it was ended by SIGKILL')
  })
})

test("a stalled Orca is not taken for a quiet one, and its waits last as long as launch's", async () => {
  const desktop = await startDesktop({ display: display as any })
  onTestFinished(() => desktop.stop())
  const spawn = vi.spyOn(desktop, 'spawn')
  const app = await launch(process.execPath, fixture('talker', 3), {
    ...patient,
    desktop,
    orca: true,
    timeout: 900,
  })
  const { timeout } = patient
  await app.orca.waitForSpeech('Agree', { timeout })
  await expect(expect(app).toHaveSpoken('Never')).rejects.toThrow('within 900 ms')

  const orca = spawn.mock.results[spawn.mock.calls.findIndex(([program]) => program.endsWith('orca'))].value
  const box = await app.getByRole('checkbox').node({ timeout })
  async function tickWhileStalled() {
    orca.kill('SIGSTOP')
    setTimeout(() => orca.kill('SIGCONT'), 1500)
    await box.action.run(0)
  }
  expect(await app.hear(tickWhileStalled, { timeout })).toEqual([expect.stringMatching(/^checked/)])
})

test.runIf(orcaVersion >= 51 && display === 'x11')(
  'Orca says the focus of a GTK 4 app that had it before it joined the bus',
  async () => {
    const desktop = await startDesktop()
    onTestFinished(() => desktop.stop())
    // Orca clears its own cache as an app joins, unless it has been following one.
    await launch(process.execPath, fixture('talker', 3), { ...patient, desktop })
    const spawn = vi.spyOn(desktop, 'spawn')
    const launching = launch(process.execPath, fixture('joins-late', 4), { ...patient, desktop, orca: true })
    function orcaLog() {
      const [, args] = spawn.mock.calls.find(([program]) => program.endsWith('orca'))
      return readFileSync(args.at(-1).replace('--debug-file=', ''), 'utf8')
    }
    await expect.poll(() => orcaLog().includes('object:state-changed:focused for [DEAD')).toBe(true)
    writeFileSync(`${desktop.env.HOME}/join`, '')
    await (await launching).orca.waitForSpeech('Name')
  },
)
