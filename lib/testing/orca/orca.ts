import { mkdtempSync } from 'node:fs'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import type { Accessible } from '../../atspi/accessible'
import { checkOptions, milliseconds, oneOf, shown } from '../../atspi/arguments'
import { connect } from '../../atspi/client'
import { AtspiError, optional } from '../../atspi/errors'
import { poll } from '../../atspi/poll'
import { printableLines, quoted } from '../../common/printable'
import { type Desktop, displayServerOf } from '../desktop/desktop'
import { captureOutput } from '../desktop/output'
import { howItEnded, runInBackground, signalGroup, statusOf } from '../desktop/processes'
import { cureFor, need } from '../desktop/programs'
import { answerTimeoutFor } from '../desktop/session'
import type { WaitOptions } from '../locators/locator'
import { focusSomeWindow } from '../screen/x11/focus'
import { OrcaChannel } from './channel'
import { Listener, type Patience } from './listening'
import { OrcaLog } from './log'
import { type OrcaCommand, orcaCommands, OrcaRemote } from './remote'
import { setUpOrca } from './setup'

/** The real Orca screen reader, running silently on a private desktop. */
export interface Orca {
  /** Everything that Orca has said so far, one utterance to an item. */
  readonly transcript: string[]
  /**
   * Waits for an utterance that matches the pattern, or has these whole words and not their negation, and gives
   * it. Each call looks only at what follows the previous call's match, so a series of calls checks the order too.
   */
  waitForSpeech(expected: string | RegExp, options?: { timeout?: number }): Promise<string>
  /** Each line that Orca has put on the braille display so far, whole and uncontracted. The last is there now. */
  readonly braille: string[]
  /** As {@link Orca.waitForSpeech}, for a line of braille. It keeps its own place. */
  waitForBraille(expected: string | RegExp, options?: { timeout?: number }): Promise<string>
  /**
   * Runs an action, and gives what Orca says of it, once Orca is quiet. Its names for keys are left out, but not a
   * typed character. It fails if Orca is still busy or talking when the time is up.
   */
  hear(action: () => unknown, options?: WaitOptions): Promise<string[]>
  /** Runs one of Orca's own commands, and gives the words, as {@link Orca.hear} does. */
  run(command: OrcaCommand, options?: WaitOptions): Promise<string[]>
  /** Waits until Orca has nothing more to say of what has been done so far. */
  waitForQuiet(options?: WaitOptions): Promise<void>
  /** @internal */
  readonly listener: Listener
  /** @internal */
  readonly givesBraille: boolean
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
  /** How many milliseconds its waits last, unless one is given its own. The default is 20,000. */
  timeout?: number
}

/** @internal */
export const noBraille = 'This Orca gives no braille; start it without { braille: false }'

const startTimeout = 60_000

// Python gives the cause of a crash first, and that of an exception last.
const bothEnds = (text: string): string =>
  text.length > 1600 ? `${text.slice(0, 800)} … ${text.slice(-800)}` : text

/** Resolves once an app has answered a call, or has quit. */
async function reach(root: Accessible): Promise<void> {
  await optional(root.childCount()).catch((error: unknown) => {
    if (!(error instanceof AtspiError) || error.code !== 'app-gone') throw error
  })
}

/** Starts Orca on a desktop, and resolves once it is listening. It needs no sound card or braille display. */
export async function startOrca(desktop: Desktop, options: OrcaOptions = {}): Promise<Orca> {
  checkOptions('startOrca', options, ['braille', 'timeout'])
  return startOrcaFor(desktop, options, () => undefined)
}

/**
 * Starts an Orca that is quiet when one app is, or else when all are.
 * @internal
 */
export async function startOrcaFor(
  desktop: Desktop,
  options: OrcaOptions,
  appRoot: () => Accessible | undefined,
): Promise<Orca> {
  const { braille = true } = options
  const timeout = milliseconds(options.timeout ?? 20_000)
  const program = need('orca')
  const home = desktop?.env?.HOME
  if (home === undefined)
    throw new TypeError('startOrca needs a desktop: pass app.desktop or await startDesktop()')
  if (displayServerOf(desktop) === 'x11') await focusSomeWindow(desktop.env)
  const client = await connect({ env: desktop.env, timeout: answerTimeoutFor(timeout) })
  const folder = mkdtempSync(join(home, 'orca-'))
  const { args, env } = setUpOrca(folder, desktop.env, braille)
  const logFile = join(folder, 'debug.log')
  const log = new OrcaLog(logFile)
  const child = desktop.spawn(program, [...args, `--debug-file=${logFile}`], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env,
  })
  const output = captureOutput(child)
  runInBackground(child)
  child.once('exit', () => (log.close(), client.close()))
  const ended = (): string | undefined => {
    const [ending, lastWords] = [howItEnded(child), bothEnds(output().trim())]
    return ending && lastWords ? `${ending}, having printed ${quoted(lastWords)}` : ending
  }
  const speech = new OrcaChannel(
    'waitForSpeech',
    'say',
    'said',
    () => (log.catchUp(), log.speech),
    ended,
    timeout,
  )
  const lines = new OrcaChannel(
    'waitForBraille',
    'braille',
    'brailled',
    () => (log.catchUp(), log.braille),
    ended,
    timeout,
  )
  const reachApps = async (): Promise<unknown> => {
    const root = appRoot()
    if (root) return reach(root)
    return ended() ?? Promise.all((await client.desktop.children()).map(reach))
  }
  const remote = new OrcaRemote(child.stdio[3] as Duplex)
  const listener = new Listener(log, remote, reachApps, () => poll(ended, startTimeout))
  const patienceOf = (method: string, given: WaitOptions = {}): Patience => {
    checkOptions(method, given, ['timeout'])
    return { timeout: milliseconds(given.timeout ?? timeout) }
  }

  let isStopped = false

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
      if (!braille) throw new Error(noBraille)
      return lines.waitFor(expected, options)
    },
    async hear(action, options) {
      if (typeof action !== 'function')
        throw new TypeError(`hear was given ${shown(action)}; pass a function that does something to the app`)
      return (await listener.hear(action, patienceOf('hear', options))).speech
    },
    async run(command, options) {
      oneOf('command of Orca', command, orcaCommands)
      const patience = patienceOf('run', options)
      return (await listener.hear(() => listener.ask(command, patience), patience)).speech
    },
    async waitForQuiet(options) {
      const patience = patienceOf('waitForQuiet', options)
      if (!isStopped) await listener.finish(patience)
    },
    listener,
    givesBraille: braille,
    skip() {
      speech.skip()
      lines.skip()
    },
    async stop() {
      isStopped = true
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
