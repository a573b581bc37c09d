import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import { checkOptions } from '../atspi/arguments'
import { poll } from '../atspi/poll'
import { printableLines, quoted } from '../common/printable'
import type { Desktop } from './desktop'
import { OrcaChannel } from './orca-channel'
import { OrcaLog } from './orca-log'
import { setUpOrca } from './orca-setup'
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

// Python gives the cause of a crash first, and that of an exception last.
const bothEnds = (text: string): string =>
  text.length > 1600 ? `${text.slice(0, 800)} … ${text.slice(-800)}` : text

/** Starts Orca on a desktop, and resolves once it is listening. It needs no sound card or braille display. */
export async function startOrca(desktop: Desktop, options: OrcaOptions = {}): Promise<Orca> {
  checkOptions('startOrca', options, ['braille'])
  const { braille = true } = options
  const program = need('orca')
  const home = desktop?.env?.HOME
  if (home === undefined)
    throw new TypeError('startOrca needs a desktop: pass app.desktop or await startDesktop()')
  const folder = mkdtempSync(join(home, 'orca-'))
  const { args, env } = setUpOrca(folder, desktop.env, braille)
  const logFile = join(folder, 'debug.log')
  const log = new OrcaLog(logFile)
  const child = desktop.spawn(program, [...args, `--debug-file=${logFile}`], {
    stdio: ['ignore', 'pipe', 'pipe'],
    env,
  })
  const output = captureOutput(child)
  runInBackground(child)
  child.once('exit', () => log.close())
  const ended = (): string | undefined => {
    const [ending, lastWords] = [howItEnded(child), bothEnds(output().trim())]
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
