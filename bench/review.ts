// What walks the window: Orca's review, searches and start, and Collection. A million rows over twenty.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { type App, launch, type Orca, type OrcaCommand, startOrca } from 'gtk-access/testing'
import { printHeading, printRow, ratios } from './measure'
import { ours, peers } from './programs'

const rounds = Number(process.env.ROUNDS ?? 3)
const [few, many] = [20, 1_000_000]

/** Milliseconds or megabytes, by name. One that Orca cannot do here is missing. */
type Figures = Record<string, number>

interface Commands {
  ask(command: OrcaCommand, patience: { timeout: number }): Promise<unknown>
}

const row = (index: number): RegExp => new RegExp(`Row ${index}\\b`)

/** The time from the start of some work until Orca says these words, or undefined if it finishes without them. */
async function timeTo(words: RegExp, orca: Orca, work: () => Promise<unknown>): Promise<number | undefined> {
  const [heard, begun] = [orca.transcript.length, performance.now()]
  const hasSpoken = (): boolean => orca.transcript.slice(heard).some((said) => words.test(said))
  let isDone = false
  const working = work().finally(() => (isDone = true))
  while (!hasSpoken() && !isDone) await pause(1)
  const taken = hasSpoken() ? performance.now() - begun : undefined
  await working
  return taken
}

/** Starts Orca beside a running app, and runs each command. The key after each must be spoken. */
async function timeOrca(app: App, kind: string, count: number): Promise<Figures> {
  const begun = performance.now()
  const orca = await startOrca(app.desktop)
  await orca.waitForSpeech(/Row 0\b|Rows/)
  const figures: Figures = { "Orca's start": performance.now() - begun }
  // `orca.run` first waits for quiet, which would add the same time to both sides of each ratio.
  const { listener } = orca as unknown as { listener: Commands }
  const press = async (key: string, index: number): Promise<void> => {
    const said = await orca.hear(() => app.press(key))
    if (!said.some((words) => row(index).test(words)))
      throw new Error(`After ${key}, Orca did not say Row ${index}, but: ${said.join(' | ')}`)
  }
  const time = async (label: string, command: OrcaCommand, words: RegExp): Promise<void> => {
    const taken = await timeTo(words, orca, () => listener.ask(command, { timeout: 60_000 }))
    if (taken !== undefined) figures[label] = taken
  }
  await press('ArrowDown', 1)
  await time('The current line, at the top', 'currentLine', row(1))
  await press(kind === 'table' ? 'Control+ArrowDown' : 'End', count - 1)
  await time('The current line, at the far end', 'currentLine', row(count - 1))
  await press('ArrowUp', count - 2)
  await time('Where Am I', 'whereAmI', row(count - 2))
  await press('ArrowUp', count - 3)
  await time('The status bar', 'statusBar', /All saved/)
  await press(kind === 'table' ? 'Control+Home' : 'Home', 0)
  await orca.stop()
  return figures
}

/** GTK 4 has no Collection. */
function timeCollection({ desktop, process: { pid } }: App): Figures {
  const script = join(__dirname, 'clients', 'matches.py')
  const time = Number(execFileSync(peers.PyGObject[0], [script, String(pid)], { env: desktop.env }))
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
  return { GetMatches: time, "GetMatches, the app's peak memory": Number(peak) / 1024 }
}

/** Each round has new processes, so that nothing has been read before. */
async function measure(major: number, kind: string, count: number): Promise<Figures> {
  const command = ours(`speech-gtk${major}`, kind, count)
  const app = await launch(command[0], command.slice(1), { env: { TS_NODE_TRANSPILE_ONLY: 'true' } })
  try {
    return { ...(major === 3 && timeCollection(app)), ...(await timeOrca(app, kind, count)) }
  } finally {
    await app.close()
  }
}

export async function run(): Promise<void> {
  for (const major of [3, 4]) {
    for (const kind of ['list', 'tree', 'table']) {
      const [small, large]: [Figures[], Figures[]] = [[], []]
      for (let round = 0; round < rounds; round++) {
        small.push(await measure(major, kind, few))
        large.push(await measure(major, kind, many))
      }
      printHeading(`GTK ${major}, a ${kind} of 1,000,000 rows over one of ${few}`)
      for (const label of Object.keys(small[0] ?? {})) {
        const samplesIn = (all: Figures[]): number[] => all.map((figures) => figures[label] ?? Infinity)
        printRow(label, ratios(samplesIn(large), samplesIn(small)), '×')
        printRow(`  with ${few}`, samplesIn(small), label.endsWith('memory') ? ' MB' : ' ms')
      }
    }
  }
}
