// The time from a key press to Orca's words, beside GtkTreeView with 100 rows.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { type App, launch } from 'gtk-access/testing'
import { printHeading, printRow, ratios } from './measure'
import { type Command, ours, peers } from './programs'

const rounds = Number(process.env.ROUNDS ?? 7)
/** Long enough for Orca to finish with one key before the next. */
const rest = 250

type Step = [label: string, key: string, words: RegExp]

/** One app, with a desktop and an Orca of its own. */
class Listener {
  private constructor(
    private readonly kit: App,
    private readonly folder: string,
    private readonly requests: number,
  ) {}

  /** The kit gives an app no input, so a pipe brings the rows to show. */
  static async of(command: Command): Promise<Listener> {
    const folder = mkdtempSync(join(tmpdir(), 'gtk-access-bench-'))
    const pipe = join(folder, 'requests')
    execFileSync('mkfifo', [pipe])
    const requests = openSync(pipe, 'r+')
    const kit = await launch('sh', ['-c', 'exec "$@" < "$0"', pipe, ...command], {
      orca: true,
      braille: false,
    })
    return new Listener(kit, folder, requests)
  }

  async #time([, key, words]: Step): Promise<number> {
    await pause(rest)
    const { orca, client } = this.kit
    const [heard, begun] = [orca.transcript.length, performance.now()]
    const pressing = (async () => {
      for (const chord of key.split(' ')) await client.keyboard.press(chord)
    })()
    while (!orca.transcript.slice(heard).some((said) => words.test(said))) {
      if (performance.now() - begun > 30_000)
        throw new Error(
          `After ${key}, Orca did not say ${words}, but: ${orca.transcript.slice(heard).join(' | ')}`,
        )
      await pause(1)
    }
    const taken = performance.now() - begun
    await pressing
    return taken
  }

  /** Milliseconds for each step, on rows that are shown afresh. */
  async walk(rows: string, steps: readonly Step[]): Promise<number[]> {
    writeSync(this.requests, `${rows}\n`)
    await pause(2 * rest)
    const times = []
    for (const step of steps) {
      times.push(await this.#time(step))
      // GtkTreeView spends the first arrow that it gets on selecting its row.
      if (step === entering) await pause(rest).then(() => this.kit.client.keyboard.press('ArrowUp'))
    }
    return times
  }

  close(): Promise<void> {
    rmSync(this.folder, { recursive: true })
    return this.kit.close()
  }
}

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

export async function run(): Promise<void> {
  const stock = await Listener.of([peers.PyGObject[0], join(__dirname, 'peers', 'tree-view.py')])
  const toolkits = {
    'GTK 3': await Listener.of(ours('speech-gtk3')),
    'GTK 4': await Listener.of(ours('speech-gtk4')),
  }
  try {
    const trials = trialsFor(stock, toolkits)
    // The first round warms up.
    for (let round = 0; round <= rounds; round++) {
      for (const { listener, rows, steps, samples } of trials) {
        const times = await listener.walk(rows, steps)
        if (round > 0) times.forEach((time, index) => samples[index]?.push(time))
      }
    }
    trials.forEach(print)
  } finally {
    for (const listener of [stock, ...Object.values(toolkits)]) await listener.close()
  }
}
