import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { checkOptions } from '../atspi/arguments'
import { poll } from '../atspi/poll'
import { printableLines, quoted } from '../common/printable'
import type { Desktop } from './desktop'
import { OrcaChannel } from './orca-channel'
import { OrcaLog } from './orca-log'
import { captureOutput, howItEnded, runInBackground, signalGroup, statusOf } from './processes'
import { cureFor, need } from './programs'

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
  /** Each line that Orca has put on the braille display so far, whole and uncontracted. The last is there now. */
  readonly braille: string[]
  /** As {@link Orca.waitForSpeech}, for a line of braille. It keeps its own place. */
  waitForBraille(expected: string | RegExp, options?: { timeout?: number }): Promise<string>
  /**
   * A number that changes whenever Orca does anything.
   * @internal
   */
  readonly activity: number
  /** Makes the next waits ignore everything said and brailled so far. */
  skip(): void
  /** Ends Orca. The transcript stays readable. */
  stop(): Promise<void>
}

/** Options for {@link startOrca}. */
export interface OrcaOptions {
  /** Whether Orca gives braille as well as speech, as it does for its users. The default is `true`. */
  braille?: boolean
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

// The real module would take over the user's own braille display.
const brlapiWithNoDisplay = 'raise ImportError("A private desktop has no braille display")\n'

/** Starts Orca on a desktop, and resolves once it is listening. It needs no sound card or braille display. */
export async function startOrca(desktop: Desktop, options: OrcaOptions = {}): Promise<Orca> {
  checkOptions('startOrca', options, ['braille'])
  const { braille = true } = options
  const program = need('orca')
  const home = desktop?.env?.HOME
  if (home === undefined)
    throw new TypeError('startOrca needs a desktop: pass app.desktop or await startDesktop()')
  const folder = mkdtempSync(join(home, 'orca-'))
  for (const name of ['orca', 'bin', 'python']) mkdirSync(join(folder, name))
  writeFileSync(join(folder, 'orca/orca-customizations.py'), customizations)
  writeFileSync(join(folder, 'bin/pgrep'), pgrepFindingNothing, { mode: 0o755 })
  writeFileSync(join(folder, 'python/brlapi.py'), brlapiWithNoDisplay)
  const log = new OrcaLog(join(folder, 'debug.log'))
  const child = desktop.spawn(
    program,
    [`--${braille ? 'enable' : 'disable'}=braille`, `--debug-file=${join(folder, 'debug.log')}`],
    {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        PATH: [join(folder, 'bin'), desktop.env.PATH].join(delimiter),
        PYTHONPATH: [join(folder, 'python'), desktop.env.PYTHONPATH].filter(Boolean).join(delimiter),
        XDG_DATA_HOME: folder,
        // With no sound card, a speech server hangs Orca.
        SPEECHD_CMD: '/bin/false',
      },
    },
  )
  const output = captureOutput(child)
  runInBackground(child)
  child.once('exit', () => log.close())
  const ended = (): string | undefined => {
    const [ending, lastWords] = [howItEnded(child), output().trim().slice(-1500)]
    return ending && lastWords ? `${ending}, having printed ${quoted(lastWords)}` : ending
  }
  const speech = new OrcaChannel('waitForSpeech', 'say', 'said', () => (log.catchUp(), log.speech), ended)
  const lines = new OrcaChannel(
    'waitForBraille',
    'braille',
    'brailled',
    () => (log.catchUp(), log.braille),
    ended,
  )

  const orca: Orca = {
    get transcript() {
      return [...speech.read()]
    },
    get braille() {
      return [...lines.read()]
    },
    get activity() {
      log.catchUp()
      // It logs nothing while it walks a table.
      return log.size + (statusOf(child.pid)?.ticks ?? 0)
    },
    waitForSpeech: (expected, options) => speech.waitFor(expected, options),
    async waitForBraille(expected, options) {
      if (!braille) throw new Error('This Orca gives no braille; start it without { braille: false }')
      return lines.waitFor(expected, options)
    },
    skip() {
      speech.skip()
      lines.skip()
    },
    async stop() {
      // Orca acts on SIGTERM only when the next event wakes it, and it has nothing to save.
      if (howItEnded(child) === undefined) signalGroup(child, 'SIGKILL')
      await poll(() => howItEnded(child), startTimeout)
    },
  }

  await poll(() => (log.catchUp(), log.isListening || howItEnded(child)), startTimeout)
  if (log.isListening) return orca
  const lastStep = log.lastEntry ? `last logged ${quoted(log.lastEntry)}` : 'had logged nothing'
  const cause = howItEnded(child) ?? `was not listening after ${startTimeout} ms, and ${lastStep}`
  await orca.stop()
  // Orca 43 ends at once without an X display, even on Wayland.
  const cure = desktop.env.DISPLAY ? '' : `. It may need Xwayland; ${cureFor('Xwayland')}`
  throw new Error(`Orca did not start: it ${cause}${cure}\n${printableLines(output())}`)
}
