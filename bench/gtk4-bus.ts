// Reads over the bus on GTK 4. One process can be a little faster than its twin, so each set starts new ones.
import type { Desktop } from 'gtk-access/testing'
import { inTurn, median, printHeading, printRow, ratios } from './measure'
import { onDesktop, ours, peers, start, startBusClient } from './programs'

const [sets, rounds, reads] = [5, 80, 50]
/** V8 optimises a function only after some thousands of calls. */
const warmUpReads = 3000

const works = [
  { title: 'A value', work: 'value', widget: 'slider' },
  { title: 'A word', work: 'word-at', widget: 'text' },
]

type Samples = Record<'ours' | 'filtered' | 'plain' | 'twin' | 'C', number[]>

const comparisons: [label: string, over: keyof Samples, under: keyof Samples][] = [
  ['ours over the stock widget in a plain node-gtk app', 'ours', 'plain'],
  ['ours over the stock widget in a C app', 'ours', 'C'],
  ['the stock widget, with our filter over without', 'filtered', 'plain'],
  ['the noise: one plain app over another', 'twin', 'plain'],
]

/** The samples of each kind of work. No two contenders share a process, which would keep its caches warmer. */
async function measureSet(desktop: Desktop): Promise<Samples[]> {
  const apps = {
    ours: start(desktop, ours('gtk4-app', 'described')),
    filtered: start(desktop, ours('gtk4-app', 'described')),
    plain: start(desktop, ours('gtk4-app')),
    twin: start(desktop, ours('gtk4-app')),
    C: start(desktop, peers['C on GTK 4']),
  }
  const client = startBusClient(desktop)
  const results: Samples[] = []
  for (const { work, widget } of works) {
    const read = (app: keyof Samples, count = reads): Promise<number> =>
      client(apps[app], `${app === 'ours' ? 'our' : 'stock'}-${widget}`, work, count)
    for (const app of Object.keys(apps) as (keyof Samples)[]) await read(app, warmUpReads)
    const contenders = {
      ours: () => read('ours'),
      filtered: () => read('filtered'),
      plain: () => read('plain'),
      twin: () => read('twin'),
      C: () => read('C'),
    }
    results.push(await inTurn(contenders, rounds))
  }
  return results
}

export async function run(): Promise<void> {
  const results: Samples[][] = []
  for (let set = 0; set < sets; set++) results.push(await onDesktop(measureSet))
  for (const [index, { title }] of works.entries()) {
    const bySet = (figure: (samples: Samples) => number[]): number[] =>
      results.map((set) => median(figure(set[index] as Samples)))
    printHeading(`${title} on GTK 4, read over the bus by libatspi`)
    printRow(
      'the stock widget in a C app',
      bySet(({ C }) => C),
      ' µs',
    )
    for (const [label, over, under] of comparisons)
      printRow(
        label,
        bySet((samples) => ratios(samples[over], samples[under])),
        '×',
      )
  }
}
