// The time from a key press to Orca's words in a chart of 1,000,000 points, beside GtkTreeView with 100 rows.
import { setTimeout as pause } from 'node:timers/promises'
import { besideTreeView, type Listener, rest, type Step } from './listener'
import { printHeading, printRow, ratios } from './measure'

const rounds = Number(process.env.ROUNDS ?? 7)
/** The points of each of the two series. */
const length = 500_000

const names = ['GTK 3', 'GTK 4'] as const

const reading = (index: number): RegExp => new RegExp(`Reading ${index}\\b`)

const steps: Step[] = [
  ['entering', 'Tab', /Subject chart.*Reading 0\b/],
  ['Right', 'ArrowRight', reading(1)],
  ['Page Down', 'PageDown', reading(1 + length / 10)],
  ['End', 'End', reading(length - 1)],
  ['the highest, which reads a series', 'Control+ArrowUp', reading(Math.floor(length / 3))],
  ['Down', 'ArrowDown', /South/],
]

/** Milliseconds for entering, and for Down. */
async function timeTreeView(listener: Listener): Promise<number[]> {
  await listener.send('list 100')
  const entering = await listener.time(['entering', 'Tab', /Row 0\b/])
  // GtkTreeView spends the first arrow that it gets on selecting its row.
  await pause(rest).then(() => listener.app.client.keyboard.press('ArrowUp'))
  return [entering, await listener.time(['Down', 'ArrowDown', /Row 1\b/])]
}

async function timeChart(listener: Listener): Promise<number[]> {
  await listener.send(`chart ${2 * length}`)
  const times = []
  for (const step of steps) times.push(await listener.time(step))
  return times
}

export function run(): Promise<void> {
  return besideTreeView(async (stock, toolkits) => {
    const walks = { stock: [] as number[][], 'GTK 3': [] as number[][], 'GTK 4': [] as number[][] }
    for (let round = 0; round <= rounds; round++) {
      walks.stock.push(await timeTreeView(stock))
      for (const toolkit of names) walks[toolkit].push(await timeChart(toolkits[toolkit]))
    }
    // The first round warms up.
    const samples = (name: keyof typeof walks, step: number): number[] =>
      walks[name].slice(1).map((times) => times[step] ?? NaN)
    printHeading('GtkTreeView, a list of 100')
    printRow('entering', samples('stock', 0), ' ms')
    printRow('Down', samples('stock', 1), ' ms')
    for (const toolkit of names) {
      printHeading(`${toolkit}, a chart of 1,000,000 points, over GtkTreeView's Down`)
      for (const [step, [label]] of steps.entries())
        printRow(label, ratios(samples(toolkit, step), samples('stock', 1)), '×')
    }
  })
}
