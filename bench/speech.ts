// The time from a key press to Orca's words, beside GtkTreeView with 100 rows.
import { setTimeout as pause } from 'node:timers/promises'
import { besideTreeView, type Listener, rest, type Step } from './listener'
import { printHeading, printRow, ratios } from './measure'

const rounds = Number(process.env.ROUNDS ?? 7)
/** `TRIALS='GTK 4, a list'` runs only the trials whose headings match, and those that they are compared with. */
const chosen = new RegExp(process.env.TRIALS ?? '')

const row = (index: number): RegExp => new RegExp(`Row ${index}\\b`)
const entering: Step = ['entering', 'Tab', row(0)]
const moves = (count: number, endKey: string): Step[] => [
  entering,
  ['Down', 'ArrowDown', row(1)],
  ['End', endKey, row(count - 1)],
]

interface Trial {
  label: string
  listener: Listener
  rows: string
  steps: Step[]
  /** The trial to compare with, and which of its steps if not the same. */
  against?: [Trial, step?: number]
  samples: number[][]
}

function trialsFor(stock: Listener, toolkits: Record<string, Listener>): Trial[] {
  const trial = (
    label: string,
    listener: Listener,
    rows: string,
    steps: Step[],
    against?: Trial['against'],
  ): Trial => ({
    label,
    listener,
    rows,
    steps,
    against,
    samples: steps.map(() => []),
  })
  return ['list', 'tree', 'table'].flatMap((kind) => {
    const base = trial(`GtkTreeView, a ${kind} of 100`, stock, `${kind} 100`, moves(100, 'End'))
    const described = Object.entries(toolkits).flatMap(([toolkit, listener]) => {
      const sized = [100, 1_000_000].map((count) =>
        trial(
          `${toolkit}, a ${kind} of ${count.toLocaleString('en')}`,
          listener,
          `${kind} ${count}`,
          moves(count, kind === 'table' ? 'Control+ArrowDown' : 'End'),
          [base],
        ),
      )
      if (kind !== 'list') return sized
      const selecting: Step[] = [entering, ['selecting all, then Down', 'Control+a ArrowDown', row(1)]]

      return [
        ...sized,
        trial(
          `${toolkit}, 2,000 listed`,
          listener,
          'listed 2000',
          [entering, ['replacing all', 'Enter', /New 0/]],
          [base, 1],
        ),
        trial(`${toolkit}, 1,000,000 lazy`, listener, 'multiple 1000000', selecting, [base, 1]),
      ]
    })
    return [base, ...described]
  })
}

/** Milliseconds for each step, on rows that are shown afresh. */
async function walk({ listener, rows, steps }: Trial): Promise<number[]> {
  await listener.send(rows)
  const times = []
  for (const step of steps) {
    times.push(await listener.time(step))
    // GtkTreeView spends the first arrow that it gets on selecting its row.
    if (step === entering) await pause(rest).then(() => listener.app.client.keyboard.press('ArrowUp'))
  }
  return times
}

function print({ label, steps, samples, against }: Trial): void {
  printHeading(label)
  for (const [index, [name]] of steps.entries()) {
    const own = samples[index] ?? []
    if (!against) printRow(name, own, ' ms')
    else {
      const [base, step = index] = against
      const compared = index === 0 ? 0 : step
      printRow(
        `${name}, over GtkTreeView's ${base.steps[compared]?.[0]}`,
        ratios(own, base.samples[compared] ?? []),
        '×',
      )
    }
  }
}

export function run(): Promise<void> {
  return besideTreeView(async (stock, toolkits) => {
    const all = trialsFor(stock, toolkits)
    const wanted = all.filter(({ label }) => chosen.test(label))
    const trials = all.filter((each) => wanted.some((one) => one === each || one.against?.[0] === each))
    // The first round warms up.
    for (let round = 0; round <= rounds; round++) {
      for (const trial of trials) {
        const times = await walk(trial)
        if (round > 0) times.forEach((time, index) => trial.samples[index]?.push(time))
      }
    }
    trials.forEach(print)
  })
}
