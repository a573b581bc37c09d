// What a real key costs in the middle of 10 MB of text, over 10 KB: from GTK giving the widget the event until it is done.
import { once } from 'node:events'
import { join } from 'node:path'
import type { Desktop } from 'gtk-access/testing'
import { median, printHeading, printRow, ratios } from './measure'
import { dialogueWith, onDesktop, ours, peers, start } from './programs'

/** Keys that leave the text and the caret as they were, each with the kind of work that it counts as. */
// prettier-ignore
const cycle: [chord: string, work: string][] = [
  ['a', 'typing'], ['BackSpace', 'deleting'], ['ctrl+z', 'undo'], ['ctrl+z', 'undo'],
  ['Right', 'a character'], ['Left', 'a character'], ['ctrl+Right', 'a word'], ['ctrl+Left', 'a word'],
]
// prettier-ignore
const across: typeof cycle = [['Down', 'a line'], ['Up', 'a line'], ['End', 'a line'], ['Home', 'a line']]

const repeated = <Item>(items: Item[]): Item[] => Array.from({ length: 8 }, () => items).flat()
const keys = [...repeated(cycle), ...repeated(across)]
/** Control is a key press too. */
const presses = keys.flatMap(([chord, work]) => (chord.includes('+') ? ['', work] : [work]))
const rounds = 9

async function xdotool(desktop: Desktop, ...args: string[]): Promise<void> {
  await once(desktop.spawn('xdotool', args, { stdio: 'ignore' }), 'exit')
}

async function measure(desktop: Desktop, form: string, audience: string): Promise<void> {
  const ask = dialogueWith(start(desktop, ours('text-keys')))
  async function timeKeys(text: string): Promise<number[]> {
    await ask(text)
    await xdotool(desktop, 'search', '--sync', '--onlyvisible', '--name', '^Text$', 'windowfocus', '--sync')
    await xdotool(desktop, 'key', '--delay', '0', ...keys.map(([chord]) => chord))
    return JSON.parse(await ask(`${presses.length}`)) as number[]
  }

  for (const shape of ['lines', 'one-line']) {
    const [small, large]: [number[][], number[][]] = [[], []]
    // The first round warms up, and reads the text.
    for (let round = 0; round <= rounds; round++) {
      small.push(await timeKeys(`${form} ${shape} 1e4`))
      large.push(await timeKeys(`${form} ${shape} 1e7`))
    }
    printHeading(
      `A key in a ${form} text of ${shape === 'lines' ? 'many lines' : 'one line'}, with ${audience}`,
    )
    for (const work of new Set(keys.map(([, each]) => each))) {
      const samplesOf = (all: number[][]): number[] =>
        all.slice(1).map((times) => median(times.filter((_, at) => presses[at] === work)))
      printRow(`${work} in 10 KB`, samplesOf(small), ' µs')
      printRow('  in 10 MB, over that', ratios(samplesOf(large), samplesOf(small)), '×')
    }
  }
}

export async function run(): Promise<void> {
  for (const form of ['reported', 'reported-string', 'plain']) {
    await onDesktop((desktop) => measure(desktop, form, 'no client'))
    await onDesktop(async (desktop) => {
      const listener = start(desktop, [peers.PyGObject[0], join(__dirname, 'clients', 'listen.py')])
      await dialogueWith(listener)('')
      await measure(desktop, form, 'a client')
    })
  }
}
