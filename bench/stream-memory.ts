// An app's memory over five minutes of each stream, with Orca running and the focus in the stream.
import { setTimeout as pause } from 'node:timers/promises'
import { printHeading, printRow } from './measure'
import { enter, type Figures, figuresOf, onStage, streams, toolkits } from './stage'

const minutes = Number(process.env.MINUTES ?? 5)
const readings = 5

function follow(toolkit: string, scene: string): Promise<Figures[]> {
  return onStage(toolkit, async (stage) => {
    await enter(stage, scene)
    await stage.send('run')
    const all: Figures[] = []
    while (all.length < readings) {
      await pause((minutes * 60_000) / readings)
      all.push(await figuresOf(stage, 'memory'))
    }
    return all
  })
}

function print(title: string, all: Figures[]): void {
  printHeading(title)
  printRow('frames a second', [all.reduce((sum, { frames }) => sum + frames, 0) / (60 * minutes)], '')
  for (const kind of ['heap', 'rss'] as const) {
    const [first = NaN, ...later] = all.map((figures) => figures[kind])
    printRow(`${kind} after a fifth of the time`, [first / 2 ** 20], ' MB')
    printRow('  at the end, over that', [(later.at(-1) ?? NaN) / first], '×')
  }
}

/** A toolkit's streams run at once, each on its own desktop, since this times nothing. */
export async function run(): Promise<void> {
  for (const toolkit of toolkits) {
    const results = await Promise.all(streams.map(([, scene]) => follow(toolkit, scene)))
    streams.forEach(([label], index) => print(`${label}, on GTK ${toolkit}`, results[index] ?? []))
  }
}
