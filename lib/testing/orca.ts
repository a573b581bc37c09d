import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { milliseconds } from '../atspi/arguments'
import { poll } from '../atspi/poll'
import { printable, printableLines, quoted } from '../common/printable'
import type { Desktop } from './desktop'
import { isHeard, OrcaLog } from './orca-log'
import { captureOutput, howItEnded, runInBackground, signalGroup } from './processes'
import { need } from './programs'

/** The real Orca screen reader, running silently on a private desktop. */
export interface Orca {
  /** Everything that Orca has said so far, one utterance to an item. */
  readonly transcript: string[]
  /**
   * Waits for an utterance that contains the string or matches the pattern, and gives it. Each call looks
   * only at what follows the previous call's match, so a series of calls checks the order too.
   * The time limit is 20,000 ms unless `options.timeout` says otherwise.
   */
  waitForSpeech(expected: string | RegExp, options?: { timeout?: number }): Promise<string>
  /** Makes the next {@link Orca.waitForSpeech} ignore everything said so far. */
  skip(): void
  /** Ends Orca. The transcript stays readable. */
  stop(): Promise<void>
}

const startTimeout = 60_000

// Orca loads this from its preferences folder as it starts.
const customizations = `import ctypes
import orca.debug

orca.debug.debugFile.reconfigure(line_buffering=True)

# Under its own name, this process would stop the user's real Orca from starting.
ctypes.CDLL(None).prctl(15, b"orca-under-test", 0, 0, 0)
`

// Orca asks pgrep for the user's other Orcas, and quits if there is one. Those serve other desktops.
const pgrepFindingNothing = '#!/bin/sh\nexit 1\n'

/** Starts Orca on a desktop, and resolves once it is listening. It needs no sound card. */
export async function startOrca(desktop: Desktop): Promise<Orca> {
  const program = need('orca')
  const home = desktop?.env?.HOME
  if (home === undefined)
    throw new TypeError('startOrca needs a desktop: pass app.desktop or await startDesktop()')
  const folder = mkdtempSync(join(home, 'orca-'))
  for (const name of ['orca', 'bin']) mkdirSync(join(folder, name))
  writeFileSync(join(folder, 'orca/orca-customizations.py'), customizations)
  writeFileSync(join(folder, 'bin/pgrep'), pgrepFindingNothing, { mode: 0o755 })
  const log = new OrcaLog(join(folder, 'debug.log'))
  const child = desktop.spawn(program, ['--disable=braille', `--debug-file=${join(folder, 'debug.log')}`], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      PATH: [join(folder, 'bin'), desktop.env.PATH].join(delimiter),
      XDG_DATA_HOME: folder,
      // With no sound card, a speech server hangs Orca.
      SPEECHD_CMD: '/bin/false',
    },
  })
  const output = captureOutput(child)
  runInBackground(child)
  child.once('exit', () => log.close())
  let heard = 0

  const orca: Orca = {
    get transcript() {
      log.catchUp()
      return [...log.speech]
    },
    async waitForSpeech(expected, { timeout = 20_000 } = {}) {
      if (typeof expected !== 'string' && !(expected instanceof RegExp)) {
        throw new TypeError(`waitForSpeech was given ${typeof expected}; pass a string or a RegExp`)
      }
      const find = (): number =>
        orca.transcript.findIndex((said, at) => at >= heard && isHeard(said, expected))
      await poll(() => (find() >= 0 ? true : howItEnded(child)), milliseconds(timeout))
      const index = find()
      if (index >= 0) {
        heard = index + 1
        return log.speech[index] ?? ''
      }
      const wanted = typeof expected === 'string' ? quoted(expected) : printable(String(expected))
      const when = howItEnded(child) ? `before it ${howItEnded(child)}` : `within ${timeout} ms`
      const lines = log.speech.map((said, at) => `  ${quoted(said)}${at < heard ? ' (already passed)' : ''}`)
      throw new Error(`Orca did not say ${wanted} ${when}. It said:\n${lines.join('\n') || '  nothing'}`)
    },
    skip() {
      heard = orca.transcript.length
    },
    async stop() {
      // Orca acts on SIGTERM only when the next event wakes it, and it has nothing to save.
      if (howItEnded(child) === undefined) signalGroup(child, 'SIGKILL')
      await poll(() => howItEnded(child), startTimeout)
    },
  }

  await poll(() => (log.catchUp(), log.isListening || howItEnded(child)), startTimeout)
  if (log.isListening) return orca
  const cause = howItEnded(child) ?? `was not listening after ${startTimeout} ms`
  await orca.stop()
  throw new Error(`Orca did not start: it ${cause}\n${printableLines(output())}`)
}
