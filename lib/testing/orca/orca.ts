// Starts the real Orca on a private desktop, set up so that it touches nothing of the user's own.
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import type { Duplex } from 'node:stream'
import type { Accessible } from '../../atspi/accessible'
import { poll } from '../../atspi/async'
import { connect } from '../../atspi/client'
import { AtspiError, optional } from '../../atspi/errors'
import { printableLines, quoted, show } from '../../common/printable'
import { checkOptions, knownWord, milliseconds } from '../../common/rules'
import { type Desktop, displayServerOf } from '../desktop/desktop'
import { captureOutput } from '../desktop/output'
import { howItEnded, runInBackground, signalGroup } from '../desktop/processes'
import { howToInstall, need } from '../desktop/programs'
import { answerTimeoutFor } from '../desktop/session'
import type { WaitOptions } from '../locators/locator'
import { focusSomeWindow } from '../screen/x11/focus'
import { Listener, logInterval, OrcaChannel, type WaitLimit } from './listening'
import { OrcaLog } from './log'
import { type OrcaCommand, orcaCommands, OrcaRemote, remoteControl } from './remote'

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

// Orca loads this from its preferences folder as it starts.
const customizations = `import ctypes
import orca.debug

orca.debug.debugFile.reconfigure(line_buffering=True)

# Under its own name, this process would stop the user's real Orca from starting.
ctypes.CDLL(None).prctl(15, b"orca-under-test", 0, 0, 0)
${remoteControl}`

// Orca asks pgrep for the user's other Orcas, and quits if there is one. Any that is running belongs to another desktop.
const pgrepFindingNothing = '#!/bin/sh\nexit 1\n'

// brlapi would take over the user's own braille display. A module of that name on PYTHONPATH would not hide it,
// since Orca puts the system's folder first.
const withoutBrlapi = 'import sys\nsys.modules["brlapi"] = None\n'

/** Fills a folder with what keeps Orca to a private desktop, and gives the arguments and variables to run it with. */
function setUpOrca(
  folder: string,
  { PATH, PYTHONPATH }: NodeJS.ProcessEnv,
  braille: boolean,
): { args: string[]; env: NodeJS.ProcessEnv } {
  const write = (name: string, text: string, mode?: number): void => {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text, { mode })
  }
  write('orca/orca-customizations.py', customizations)
  write('bin/pgrep', pgrepFindingNothing, 0o755)
  write('python/sitecustomize.py', withoutBrlapi)
  // Orca 51 has this setting in place of the argument.
  if (!braille) write('glib-2.0/settings/keyfile', '[org/gnome/orca/default/braille]\nenabled=false\n')
  return {
    args: braille ? [] : ['--disable=braille'],
    env: {
      PATH: [join(folder, 'bin'), PATH].join(delimiter),
      PYTHONPATH: [join(folder, 'python'), PYTHONPATH].filter(Boolean).join(delimiter),
      XDG_DATA_HOME: folder,
      ...(!braille && { XDG_CONFIG_HOME: folder, GSETTINGS_BACKEND: 'keyfile' }),
      // With no sound card, a speech server hangs Orca.
      SPEECHD_CMD: '/bin/false',
      // GStreamer only plays Orca's sounds. In a new home folder it would first load every plug-in that it finds.
      GST_PLUGIN_SYSTEM_PATH_1_0: '',
    },
  }
}

// Shortens Orca's output. Python gives the cause of a crash first, and that of an exception last.
const bothEnds = (text: string): string =>
  text.length > 1600 ? `${text.slice(0, 800)} … ${text.slice(-800)}` : text

/** Resolves once an app has answered a call, or has quit. */
async function ping(root: Accessible): Promise<void> {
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
 * Starts Orca. A wait for quiet checks that the app which `appRoot` gives is idle, or every app if it gives none.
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
  const speech = new OrcaChannel('speech', log, ended, timeout)
  const lines = new OrcaChannel('braille', log, ended, timeout)
  const pingApps = async (): Promise<unknown> => {
    const root = appRoot()
    if (root) return ping(root)
    return ended() ?? Promise.all((await client.desktop.children()).map(ping))
  }
  const remote = new OrcaRemote(child.stdio[3] as Duplex)
  const listener = new Listener(log, remote, pingApps, () => poll(ended, startTimeout))
  const limitOf = (method: string, given: WaitOptions = {}): WaitLimit => {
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
    waitForSpeech: (expected, options) => speech.waitFor(expected, options),
    async waitForBraille(expected, options) {
      if (!braille) throw new Error(noBraille)
      return lines.waitFor(expected, options)
    },
    async hear(action, options) {
      if (typeof action !== 'function')
        throw new TypeError(`hear was given ${show(action)}; pass a function that does something to the app`)
      return (await listener.hear(action, limitOf('hear', options))).speech
    },
    async run(command, options) {
      knownWord('command of Orca', command, orcaCommands)
      return (await listener.hearCommand(command, limitOf('run', options))).speech
    },
    async waitForQuiet(options) {
      const limit = limitOf('waitForQuiet', options)
      if (!isStopped) await listener.finish(limit)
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
      await poll(() => howItEnded(child), startTimeout, logInterval)
    },
  }

  await poll(() => (log.catchUp(), log.isListening || howItEnded(child)), startTimeout, logInterval)
  if (log.isListening) return orca
  const lastStep = log.lastEntry ? `last logged ${quoted(log.lastEntry)}` : 'had logged nothing'
  const cause = howItEnded(child) ?? `was not listening after ${startTimeout} ms, and ${lastStep}`
  await orca.stop()
  // Orca 43 ends at once without an X display, even on Wayland.
  const advice = desktop.env.DISPLAY ? '' : `. It may need Xwayland; ${howToInstall('Xwayland')}`
  throw new Error(`Orca did not start: it ${cause}${advice}\n${printableLines(output())}`)
}
