// Real Orca and real keys, on each sample under both toolkits.
import { execFileSync } from 'node:child_process'
import type { App } from 'gtk-access/testing'
import { expect, test } from 'vitest'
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
}

/** Gives the first utterance that was waited for. */
async function take(app: App, [chord, ...speech]: Step) {
  await app.press(chord)
  const heard = []
  for (const expected of speech) heard.push(await app.orca.waitForSpeech(expected))
  return heard[0]
}

const tours: Record<string, Tour> = {
  mixer: {
    opening: /Vocals volume.*slider.*minus 6.2 decibels/,
    async stepOut(app) {
      await take(app, ['ArrowUp', 'minus 5.0 decibels'])
      await take(app, ['Tab', 'Master volume'])
    },
    steps: [
      ['Shift+Tab', 'Channels', /Vocals volume.*slider.*minus 5.0 decibels/],
      ['ArrowDown', /^minus 6.2 decibels/],
      ['ArrowRight', /Mute Vocals.*toggle button.*not pressed/],
      ['Space', /^pressed/],
      ['ArrowRight', /Guitar volume.*slider.*minus 10.4 decibels/],
      ['Tab', /Master volume.*slider.*minus 3.9 decibels/],
      ['Home', /^silent/],
    ],
    braille: [/Vocals volume.*minus 6.2 decibels/, /&=y Mute Vocals/, /Master volume.*silent/],
  },
  sheet: {
    opening: /Item/,
    async stepOut(app) {
      await app.getByRole('grid').cell(9, 0).focus()
      await app.orca.waitForSpeech('A10')
      await take(app, ['Shift+Tab', 'Cell contents'])
    },
    steps: [
      // Orca 48 leaves out the table's name.
      ['Tab', /Sheet 1|A10/],
      ['Control+Home', /1 row header.*Item/],
      ['ArrowDown', /2 row header.*Studio rent/],
      ['ArrowRight', /B column header.*1200/],
      ['Control+End', /1048576 row header.*XFD column header.*XFD1048576/],
    ],
    braille: [/2 .*A .*Studio rent/, /2 .*B .*1200/, /1048576 .*XFD .*XFD1048576/],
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
      ['Control+Shift+ArrowRight', /^the/, 'selected'],
    ],
    braille: [/We meet on Thursday/, /Bring the new arrangement/],
  },
}

// Orca hears keys apart from the app's events, so their echo has no fixed place among its other words.
const keyEcho = /^((left )?(control|shift)|tab|space|[bi])$/i

async function transcriptOf(name: string, { opening, stepOut, steps: [entering, ...steps], braille }: Tour) {
  const app = await launchSample(name, { orca: true })
  await app.orca.waitForSpeech(opening)
  await stepOut(app)
  const first = await take(app, entering)
  const start = app.orca.transcript.lastIndexOf(first)
  for (const step of steps) await take(app, step)
  for (const line of braille) await expect(app).toHaveBrailled(line)
  await app.orca.stop()
  return app.orca.transcript.slice(start).filter((said) => !keyEcho.test(said))
}

// On Wayland only the compositor can tell Orca of GTK 4's keys, and without them it speaks no move of a caret.
const hearsGtk4Keys =
  display !== 'wayland' ||
  Number(/\d+/.exec(execFileSync('mutter', ['--version'], { encoding: 'utf8' }))) >= 48

// On Wayland, Orca 51 hears up to one key in thirty after its event, as it does for GtkTextView, and a tour has many.
const options = display === 'wayland' ? { retry: { count: 4, condition: /Orca did not say/ } } : {}

test.for(Object.keys(tours))(
  'Orca says the same of the %s on GTK 3 and GTK 4',
  options,
  async (sample, { skip }) => {
    const [gtk3, gtk4] = onBoth(sample)
    const expected = await transcriptOf(gtk3, tours[sample])
    if (sample === 'editor' && !hearsGtk4Keys) skip()
    expect(await transcriptOf(gtk4, tours[sample])).toEqual(expected)
    expect(expected.filter((said) => /percent.*percent/.test(said))).toEqual([])
  },
)
