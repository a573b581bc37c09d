// Orca beside an app of `useApp`, and what its versions cannot say.
import { execFileSync } from 'node:child_process'
import { type Orca, startOrca } from 'gtk-access/testing'
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest'
import { systemPython } from './pyatspi'

const askVersion = ['-c', 'from orca.orca_platform import version; print(version)']
export const orcaVersion = parseInt(execFileSync(systemPython, askVersion, { encoding: 'utf8' }))

/** Gives some expectations, or none on Orca 48. The reason is for the reader. */
export const exceptOnOrca48 = <T>(_reason: string, ...expected: T[]) => (orcaVersion === 48 ? [] : expected)

/** What Orca says of a table itself, as the focus enters it. */
export const tableIntroduction = <T>(...expected: T[]) =>
  exceptOnOrca48(
    "It says nothing of a table when the focus goes straight to a cell, even of GTK's own",
    ...expected,
  )

/** Orca notes an object's name, row and caret just after it speaks. A change that came before that would look old to it. */
export const untilCaughtUp = (orca: Orca) => orca.listener.ask(undefined, { timeout: 20_000 })

/** Orca for the tests of one file. With `startsLate`, it is started only once a test's window is open. */
export function useOrca({ current, run, press, py }, { startsLate = false } = {}) {
  let running: Orca | undefined
  const orca = () => running!
  const start = async () => void (running ??= await startOrca(current.desktop))
  const caughtUp = () => untilCaughtUp(orca())
  async function stop() {
    await running?.stop()
    running = undefined
  }

  // A GTK 4 app with no window leaves a call unanswered, and Orca 43 then takes it for hung. So this one stays open.
  beforeAll(() => run(() => void (globalThis.spare = new Gtk.Window({ title: 'Spare' })).present()))
  if (!startsLate) beforeEach(start)
  // Orca 48 keeps an object's row, level and headers under its address for up to a minute. It would say those of
  // the last test's objects for the new ones that it has put at the same addresses.
  if (orcaVersion === 48) afterEach(stop)
  afterAll(stop)

  return {
    orca,
    caughtUp,

    /** Runs a function that shows a window, gives that the keyboard, and waits for the words of its first widget. */
    async open(words: string | RegExp, showWindow, ...args) {
      running?.skip()
      await run(showWindow, ...args)
      await press()
      // Orca looks for the active window once as it starts, so the app must be on the bus and answering by then.
      if (!running) await py`until(lambda: 'active' in states(find('Test')), 'the window to be active')`
      await start()
      await orca().waitForSpeech(words)
      await caughtUp()
    },

    /** Presses keys, and waits until all that Orca has said since matches each pattern. It does not wait for quiet. */
    async pressUntilSaid(keys: string, ...patterns: RegExp[]) {
      const from = orca().transcript.length
      const said = () => orca().transcript.slice(from).join(' ')
      await press(...keys.split(' '))
      for (const pattern of patterns)
        await expect.poll(said, { message: `after ${keys}`, interval: 10 }).toMatch(pattern)
      await caughtUp()
      return said()
    },

    /** All that Orca says of an action, once it is quiet. */
    hear: async (action: () => unknown) => (await orca().hear(action)).join(' | '),
  }
}
