// Waits for Orca: until it says or brailles some words, or until it has nothing more to say.
import { setTimeout as pause } from 'node:timers/promises'
import { poll } from '../../atspi/async'
import { printable, quoted } from '../../common/printable'
import { checkOptions, milliseconds } from '../../common/rules'
import { answerTimeoutFor } from '../desktop/session'
import type { OrcaLog } from './log'
import type { OrcaCommand, OrcaRemote, OrcaRequest } from './remote'
import { checkWords, isHeard } from './wording'

/** How often Orca's log is read during a wait, in milliseconds. Reading it is cheap. */
export const logInterval = 10

const wordsFor = {
  speech: { method: 'waitForSpeech', verb: 'say', pastTense: 'said' },
  braille: { method: 'waitForBraille', verb: 'braille', pastTense: 'brailled' },
}

/** Orca's speech or its braille, and how far into that a test has got. */
export class OrcaChannel {
  /** How many items the next wait passes over. */
  private passed = 0

  constructor(
    private readonly kind: 'speech' | 'braille',
    private readonly log: OrcaLog,
    private readonly howOrcaEnded: () => string | undefined,
    private readonly timeout: number,
  ) {}

  read(): readonly string[] {
    this.log.catchUp()
    return this.log[this.kind]
  }

  async waitFor(expected: string | RegExp, options: { timeout?: number } = {}): Promise<string> {
    const { method, verb, pastTense } = wordsFor[this.kind]
    checkWords(method, expected)
    checkOptions(method, options, ['timeout'])
    const { timeout = this.timeout } = options
    const find = (): number =>
      this.read().findIndex((item, at) => at >= this.passed && isHeard(item, expected))
    await poll(() => (find() >= 0 ? true : this.howOrcaEnded()), milliseconds(timeout), logInterval)
    const index = find()
    if (index >= 0) {
      this.passed = index + 1
      return this.read()[index] ?? ''
    }
    const wanted = typeof expected === 'string' ? quoted(expected) : printable(String(expected))
    const when = this.howOrcaEnded() ? `before it ${this.howOrcaEnded()}` : `within ${timeout} ms`
    const lines = this.read().map(
      (item, at) => `  ${quoted(item)}${at < this.passed ? ' (already passed)' : ''}`,
    )
    throw new Error(
      `Orca did not ${verb} ${wanted} ${when}. It ${pastTense}:\n${lines.join('\n') || '  nothing'}`,
    )
  }

  skip(): void {
    this.passed = this.read().length
  }
}

/** What Orca said and brailled in answer to an action. */
export interface Hearing {
  /** Orca's utterances, without the names of keys. A typed character stays. */
  speech: string[]
  /** The line that is on the braille display afterwards. */
  braille: string | undefined
  /** Milliseconds from the action's start to the first word, if there was one. */
  delay: number | undefined
}

/** How long to listen. */
export interface WaitLimit {
  /** How many milliseconds Orca may go on for. */
  timeout: number
  /** Whether to return what Orca has said by then, instead of failing. */
  cutsOff?: boolean
}

// Orca is quiet once both it and the app have been idle for one of these times, in milliseconds.
/** An app may add to its answer from a timer or on its next frame. */
const restAfterSpeech = 300
const restInSilence = 1200
/** Nothing more is expected, but something done over the bus may reach Orca only with the app's next frame. */
const restWhenQuiet = 90
const step = 30

/** Finds out when Orca has finished speaking. */
export class Listener {
  /** How much Orca had logged when it was last found quiet. */
  private quietAt = -1

  constructor(
    private readonly log: OrcaLog,
    private readonly remote: OrcaRemote,
    /** Resolves once the apps have answered a call, and so have sent the events that came before it. */
    private readonly pingApps: () => Promise<unknown>,
    private readonly howOrcaEnded: () => Promise<string | undefined>,
  ) {}

  /** Lets Orca finish what it was saying, does something, and listens until Orca is quiet again. */
  async hear(act: () => unknown, limit: WaitLimit, restAfterAnswer = restAfterSpeech): Promise<Hearing> {
    await this.untilQuiet(limit, () => (this.log.size === this.quietAt ? restWhenQuiet : restAfterSpeech))
    const [start, before] = [performance.now(), this.log.answers.length]
    let firstWord: number | undefined
    const hasSpoken = (): boolean => {
      this.log.catchUp()
      if (this.log.answers.length > before) firstWord ??= performance.now()
      return firstWord !== undefined
    }
    // Orca may speak while the app is still busy with the action.
    const watch = setInterval(hasSpoken, logInterval)
    try {
      await act()
      await this.untilQuiet(limit, () => (hasSpoken() ? restAfterAnswer : restInSilence))
    } finally {
      clearInterval(watch)
    }
    return {
      speech: this.log.answers.slice(before),
      braille: this.log.braille.at(-1),
      delay: firstWord === undefined ? undefined : Math.round(firstWord - start),
    }
  }

  /** Runs one of Orca's commands, and listens. The app has no part in one, so there is no late answer to wait for. */
  hearCommand(command: OrcaCommand, limit: WaitLimit): Promise<Hearing> {
    return this.hear(() => this.ask(command, limit), limit, restWhenQuiet)
  }

  /** Waits until Orca has said all that it has to say of what has been done. */
  finish(limit: WaitLimit): Promise<void> {
    const before = (this.log.catchUp(), this.log.answers.length)
    return this.untilQuiet(limit, () => (this.log.answers.length > before ? restAfterSpeech : restInSilence))
  }

  /** Waits until Orca has handled its events and run the command, if one is given. Gives whether that was in time. */
  async ask(command: OrcaRequest | undefined, { timeout, cutsOff }: WaitLimit): Promise<boolean> {
    const answerTimeout = answerTimeoutFor(timeout)
    const outcome = await this.remote.ask(command, answerTimeout)
    this.log.catchUp()
    if (outcome === 'ended') throw new Error(`Orca cannot be heard: it ${await this.howOrcaEnded()}`)
    if (outcome === 'done' || cutsOff) return outcome === 'done'
    throw new Error(
      `Orca did not go quiet: it was still busy after ${answerTimeout} ms, and last logged ${quoted(this.log.lastEntry.slice(0, 300))}. ` +
        'It may be walking a large tree, or flooded with events',
    )
  }

  /** Waits until Orca is quiet. Time in which Orca or the app is busy is not counted, so a slow machine waits longer. */
  private async untilQuiet(limit: WaitLimit, neededRest: () => number): Promise<void> {
    const { log } = this
    const deadline = performance.now() + limit.timeout
    const output = (): number => log.speech.length + log.braille.length
    log.catchUp()
    const last = { size: log.size, output: output() }
    let [rest, silence] = [0, 0]
    for (;;) {
      await this.pingApps()
      if (!(await this.ask(undefined, limit))) return
      if (log.size !== last.size) rest = 0
      if (output() !== last.output) {
        silence = 0
        if (performance.now() > deadline) return limit.cutsOff ? undefined : this.failAsTalking(limit)
      }
      Object.assign(last, { size: log.size, output: output() })
      // An app that animates gives Orca events for ever, of which it says nothing.
      if (rest >= neededRest() || silence >= restInSilence) break
      await pause(step)
      rest += step
      silence += step
    }
    this.quietAt = log.size
  }

  private failAsTalking({ timeout }: WaitLimit): never {
    const lastWords = this.log.speech.slice(-3).map(quoted).join(', ') || 'nothing, but went on brailling'
    throw new Error(
      `Orca did not go quiet within ${timeout} ms; it last said ${lastWords}. ` +
        'Stop what keeps it talking, or give a longer timeout',
    )
  }
}
