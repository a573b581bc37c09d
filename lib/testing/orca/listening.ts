// Does something, and notes what Orca makes of it.
import { setTimeout as pause } from 'node:timers/promises'
import { quoted } from '../../common/printable'
import { answerTimeoutFor } from '../desktop/session'
import type { OrcaLog } from './log'
import type { OrcaCommand, OrcaRemote } from './remote'

/** What Orca made of an action. */
export interface Hearing {
  /** Its utterances, without the names of keys. A typed character stays. */
  speech: string[]
  /** The line that is on the braille display afterwards. */
  braille: string | undefined
  /** Milliseconds from the action's start to the first word, if there was one. */
  delay: number | undefined
}

/** How long to listen. */
export interface Patience {
  /** How many milliseconds Orca may go on for. */
  timeout: number
  /** Whether to make do with what it has said by then, and not fail. */
  cutsOff?: boolean
}

// An app may answer from a timer or on its next frame, so Orca is quiet only once both have rested this long.
const restAfterSpeech = 300
const restInSilence = 1200
// Long enough for the frame that follows something done over the bus, of which Orca knows nothing yet.
const restWhenQuiet = 90
const step = 30
const lookInterval = 10

/** Tells when Orca has finished. */
export class Listener {
  /** How much Orca had logged when it was last found quiet. */
  private quietAt = -1

  constructor(
    private readonly log: OrcaLog,
    private readonly remote: OrcaRemote,
    /** Resolves once the apps have answered a call, and so have sent the events that came before it. */
    private readonly reachApps: () => Promise<unknown>,
    private readonly howOrcaEnded: () => Promise<string | undefined>,
  ) {}

  /** Lets Orca finish what it was saying, does something, and listens until Orca is quiet again. */
  async hear(act: () => unknown, patience: Patience): Promise<Hearing> {
    await this.untilQuiet(patience, () => (this.log.size === this.quietAt ? restWhenQuiet : restAfterSpeech))
    const [start, before] = [performance.now(), this.log.answers.length]
    let firstWord: number | undefined
    const hasSpoken = (): boolean => {
      this.log.catchUp()
      if (this.log.answers.length > before) firstWord ??= performance.now()
      return firstWord !== undefined
    }
    // Orca may speak while the app is still busy with the action.
    const watch = setInterval(hasSpoken, lookInterval)
    try {
      await act()
      await this.untilQuiet(patience, () => (hasSpoken() ? restAfterSpeech : restInSilence))
    } finally {
      clearInterval(watch)
    }
    return {
      speech: this.log.answers.slice(before),
      braille: this.log.braille.at(-1),
      delay: firstWord === undefined ? undefined : Math.round(firstWord - start),
    }
  }

  /** Waits until Orca has said all that it has to say of what has been done. */
  finish(patience: Patience): Promise<void> {
    const before = (this.log.catchUp(), this.log.answers.length)
    return this.untilQuiet(patience, () =>
      this.log.answers.length > before ? restAfterSpeech : restInSilence,
    )
  }

  /** Has Orca run a command, or with none only finish its events. Says whether it did so in time. */
  async ask(command: OrcaCommand | undefined, { timeout, cutsOff }: Patience): Promise<boolean> {
    const limit = answerTimeoutFor(timeout)
    const outcome = await this.remote.ask(command, limit)
    this.log.catchUp()
    if (outcome === 'ended') throw new Error(`Orca cannot be heard: it ${await this.howOrcaEnded()}`)
    if (outcome === 'done' || cutsOff) return outcome === 'done'
    throw new Error(
      `Orca did not go quiet: it was still busy after ${limit} ms, and last logged ${quoted(this.log.lastEntry.slice(0, 300))}. ` +
        'It may be walking a large tree, or flooded with events',
    )
  }

  /** Only a pause between two answers of both Orca and the app is rest, so a slow machine waits longer. */
  private async untilQuiet(patience: Patience, neededRest: () => number): Promise<void> {
    const { log } = this
    const deadline = performance.now() + patience.timeout
    const output = (): number => log.speech.length + log.braille.length
    log.catchUp()
    const last = { size: log.size, output: output() }
    let [rest, silence] = [0, 0]
    for (;;) {
      await this.reachApps()
      if (!(await this.ask(undefined, patience))) return
      if (log.size !== last.size) rest = 0
      if (output() !== last.output) {
        silence = 0
        if (performance.now() > deadline) return patience.cutsOff ? undefined : this.failAsTalking(patience)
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

  private failAsTalking({ timeout }: Patience): never {
    const lastWords = this.log.speech.slice(-3).map(quoted).join(', ') || 'nothing, but went on brailling'
    throw new Error(
      `Orca did not go quiet within ${timeout} ms; it last said ${lastWords}. ` +
        'Stop what keeps it talking, or give a longer timeout',
    )
  }
}
