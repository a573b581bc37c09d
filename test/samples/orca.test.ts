// Real Orca and real keys, on each sample under both toolkits.
import { execFileSync } from 'node:child_process'
import type { App, OrcaCommand } from 'gtk-access/testing'
import { expect, test } from 'vitest'
import { orcaVersion, tableIntroduction, untilCaughtUp } from '../support/orca'
import { retryBecause } from '../support/retry'
import { display } from '../testing/support'
import { launchSample, onBoth } from './support'

/** Keys, and what Orca must say after them, in order. */
type Step = [chord: string, ...speech: (string | RegExp)[]]

interface Tour {
  /** What Orca must say as the app opens. */
  opening: RegExp
  /**
   * Lets Orca catch up, then leaves the drawn widget, so that entering it is part of the comparison. Orca's words up
   * to here depend on how far behind it was, and on the toolkit's own widgets.
   */
  stepOut(app: App): Promise<unknown>
  steps: Step[]
  /** What must be on the braille line in the course of the steps, in order. */
  braille: RegExp[]
  /** More to check before the app is closed. Its words are not part of the comparison. */
  afterwards?(app: App): Promise<void>
}

/** Gives the first utterance that was waited for. */
async function take(app: App, [chord, ...speech]: Step) {
  await untilCaughtUp(app.orca)
  await app.press(chord)
  const heard = []
  for (const expected of speech) heard.push(await app.orca.waitForSpeech(expected))
  return heard[0]
}

const ask = async (app: App, command: OrcaCommand) => (await app.orca.run(command)).join(' ')

const tours: Record<string, Tour> = {
  mixer: {
    opening: /Vocals volume.*slider.*minus 6.2 decibels/,
    async stepOut(app) {
      await take(app, ['ArrowUp', 'minus 5.0 decibels'])
      await take(app, ['Shift+Tab', 'Mute Master'])
    },
    steps: [
      ['Tab', 'Channels', /Vocals volume.*slider.*minus 5.0 decibels/],
      ['ArrowDown', /^minus 6.2 decibels/],
      ['Tab', /Mute Vocals.*toggle button.*not pressed/],
      ['Space', /^pressed/],
      ['ArrowRight', /Guitar volume.*slider.*minus 10.4 decibels/],
      ['Shift+Tab', /Mute Vocals.*toggle button pressed/],
      ['Shift+Tab', /Vocals volume/],
      ['Shift+Tab', /Mute Master/],
      ['Shift+Tab', /Master volume.*slider.*minus 3.9 decibels/],
      ['Home', /^silent/],
    ],
    braille: [/Vocals volume.*minus 6.2 decibels/, /&=y Mute Vocals/, /Master volume.*silent/],
    async afterwards(app) {
      await app.getByRole('slider', { name: 'Guitar volume' }).focus()
      await app.orca.waitForSpeech('Guitar volume')
      await take(app, ['ArrowRight', 'Mute Guitar'])
      expect(await app.hear('Space')).toEqual([expect.stringMatching(/^pressed\.?$/)])
      expect(await ask(app, 'whereAmI')).toMatch(/Mute Guitar.*toggle button pressed/)
      await take(app, ['m', 'not pressed'])
      expect(await ask(app, 'title')).toMatch(/^Mixer/)
    },
  },
  sheet: {
    opening: /Item/,
    async stepOut(app) {
      expect(await ask(app, 'statusBar')).toContain('Column A: no numbers')
      await app.getByRole('grid').cell(9, 0).focus()
      await app.orca.waitForSpeech('A10')
      await take(app, ['Shift+Tab', 'Cell contents'])
    },
    steps: [
      ['Tab', ...tableIntroduction('Sheet 1'), 'A10'],
      ['Control+Home', /1 row header.*Item/],
      ['ArrowDown', /2 row header.*Studio rent/],
      ['ArrowRight', /B column header.*1200/],
      ['Control+End', /1048576 row header.*XFD column header.*XFD1048576/],
    ],
    braille: [/2 .*A .*Studio rent/, /2 .*B .*1200/, /1048576 .*XFD .*XFD1048576/],
    async afterwards(app) {
      // Orca cannot review any window of GTK 4.8.
      if (!app.application.toolkitVersion.startsWith('4.8.'))
        expect(await ask(app, 'currentLine')).toMatch(/^1048576 .*XFC1048576 XFD1048576$/)
      expect(await ask(app, 'statusBar')).toContain('Column XFD: no numbers')
      await take(app, ['ArrowUp', 'XFD1048575'])
    },
  },
  editor: {
    opening: /Document.*Rehearsal notes/,
    async stepOut(app) {
      await take(app, ['ArrowDown', 'We meet on Thursday at seven, in the small room'])
      await take(app, ['Shift+Tab', /^Italic.*button/])
    },
    steps: [
      ['Tab', /Document.*We meet/],
      ['ArrowDown', /^Bring the new arrangement/],
      ['ArrowRight', /^r$/],
      ['Control+b', 'Select some text first'],
      ['Control+ArrowRight', /^Bring/],
      ['Control+Shift+ArrowRight', /the/, 'selected'],
    ],
    braille: [/We meet on Thursday/, /Bring the new arrangement/],
    async afterwards(app) {
      await app.hear(() => app.press('Control+End').then(() => app.press('Control+ArrowLeft')))
      await take(app, ['Control+ArrowLeft', /misspelled/i, /^seperate/])
      await take(app, ['Shift+F10', /Edit menu/, /^separate/])
      await take(app, ['ArrowDown', /^desperate/])
      await take(app, ['Escape', /Document.*seperate room/])
      await app.press('Control+End')
      // Orca speaks of the list before it has dealt with the typing, whose events could then hide the return to the text.
      expect(await app.hear(() => app.type(' har'))).toContainEqual(expect.stringMatching(/^harbour/))
      await take(app, ['ArrowDown', /^harmonica/])
      await app.orca.waitForQuiet()
      await take(app, ['Enter', /Document.*room\. harmonica/])
    },
  },
}

// Orca hears keys apart from the app's events, so their echo has no fixed place among its other words.
const keyEcho = /^((left )?(control|shift)|tab|space|[bi])$/i

async function transcriptOf(name: string, tour: Tour) {
  const {
    opening,
    stepOut,
    steps: [entering, ...steps],
    braille,
    afterwards,
  } = tour
  const app = await launchSample(name, { orca: true })
  await app.orca.waitForSpeech(opening)
  await stepOut(app)
  const first = await take(app, entering)
  const start = app.orca.transcript.lastIndexOf(first)
  for (const step of steps) await take(app, step)
  for (const line of braille) await expect(app).toHaveBrailled(line)
  const transcript = app.orca.transcript.slice(start).filter((said) => !keyEcho.test(said))
  await afterwards?.(app)
  await app.orca.stop()
  return transcript
}

// On Wayland only the compositor can pass GTK 4's keys to Orca, and without them it speaks no move of a caret.
const hearsGtk4Keys =
  display !== 'wayland' ||
  Number(/\d+/.exec(execFileSync('mutter', ['--version'], { encoding: 'utf8' }))) >= 48

// Orca chooses its words for a caret's move by the last key. It mishears up to one in thirty, and the tour has many.
const lateKeys = retryBecause(
  "On Wayland, Orca 48 and 51 can get a key after the caret's move that it made, as they do for GtkTextView",
  /Orca did not say/,
  4,
)

for (const [sample, tour] of Object.entries(tours)) {
  const options = sample === 'editor' && display === 'wayland' && orcaVersion >= 48 ? lateKeys : {}
  test(`Orca says the same of the ${sample} on GTK 3 and GTK 4`, options, async ({ skip }) => {
    const [gtk3, gtk4] = onBoth(sample)
    const expected = await transcriptOf(gtk3, tour)
    if (sample === 'editor' && !hearsGtk4Keys) skip()
    expect(await transcriptOf(gtk4, tour)).toEqual(expected)
    expect(expected.filter((said) => /percent.*percent/.test(said))).toEqual([])
  })
}
