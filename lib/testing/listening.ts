// Presses keys, and notes what Orca makes of each.
import { setTimeout as pause } from 'node:timers/promises'
import { AtspiError } from '../atspi/errors'
import { keyName } from '../atspi/keys'
import type { App } from './app'
import { howItEnded } from './processes'
import { chordKeysyms } from './session'

/** What Orca made of one key, or of the window's opening. */
export interface Hearing {
  speech: string[]
  /** The line that is on the braille display afterwards. */
  braille: string | undefined
  /** Milliseconds from the key to the first word, if there was one. */
  delay: number | undefined
}

// Orca never says that it has finished, so it is taken to have once it has done nothing for this long.
const restAfterSpeech = 300
const restInSilence = 1200
// An app that animates keeps Orca busy for ever.
const longestWaitAfterSpeech = 2000
const longestWait = 10_000
const lookInterval = 10

const lettersOf = (name: string): string => name.toLowerCase().replace(/^(left|right) |[ _][lr]$|[ _]/g, '')
const spokenAs: Record<string, string> = { prior: 'pageup', next: 'pagedown', enter: 'return' }

/** Tells Orca's names for the keys of a chord from its answer. A typed character is its own answer. */
function echoFilter(chord: string): (utterance: string) => boolean {
  const keysyms = chordKeysyms(chord)
  const names = keysyms.map((keysym) => (keysym === 0x20 ? 'space' : lettersOf(keyName(keysym))))
  const isTyped = names.length === 1 && [...names.join('')].length === 1
  const unheard = new Set(isTyped ? [] : names.map((name) => spokenAs[name] ?? name))
  return (utterance) => !unheard.delete(lettersOf(utterance))
}

/** Does something to an app, and listens until Orca has finished with it. */
async function hear(app: App, act: () => Promise<void>, speech: () => string[]): Promise<Hearing> {
  const { orca } = app
  const start = performance.now()
  let firstWord: number | undefined
  // Orca may speak while the app is still busy with the key.
  const watch = setInterval(() => {
    if (speech().length > 0) firstWord ??= performance.now()
  }, lookInterval)
  try {
    await act()
    let [activity, restStart] = [orca.activity, performance.now()]
    for (const end = performance.now() + longestWait; performance.now() < end;) {
      await pause(5 * lookInterval)
      const asked = performance.now()
      // Orca also does nothing while it waits for a busy app, and that is no rest.
      if (howItEnded(app.process) === undefined) await app.application.root.childCount().catch(unlessGone)
      const now = performance.now()
      restStart = orca.activity === activity ? restStart + (now - asked) : now
      activity = orca.activity
      if (now - restStart > (firstWord === undefined ? restInSilence : restAfterSpeech)) break
      if (firstWord !== undefined && now - firstWord > longestWaitAfterSpeech) break
    }
  } finally {
    clearInterval(watch)
  }
  const said = speech()
  const delay = said.length > 0 ? Math.round((firstWord ?? performance.now()) - start) : undefined
  return { speech: said, braille: orca.braille.at(-1), delay }
}

function unlessGone(error: unknown): void {
  if (!(error instanceof AtspiError) || error.code !== 'app-gone') throw error
}

/** What Orca says of an app that has just opened. There is no telling how long that took. */
export async function hearOpening(app: App): Promise<Hearing> {
  const introduction = (): string[] => {
    const said = app.orca.transcript.filter((utterance) => !utterance.startsWith('Screen reader on'))
    // It may introduce the window twice.
    return said.filter((utterance, index) => index === said.lastIndexOf(utterance))
  }
  return { ...(await hear(app, async () => {}, introduction)), delay: undefined }
}

/** Presses a key, and gives what Orca says in answer. */
export function hearKey(app: App, chord: string): Promise<Hearing> {
  const before = app.orca.transcript.length
  const answer = (): string[] => app.orca.transcript.slice(before).filter(echoFilter(chord))
  return hear(app, () => app.press(chord), answer)
}
