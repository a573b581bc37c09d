// Memory while a client reads a million cells. A plain app is measured too, for node-gtk's leak that we stop.
import type { ChildProcess } from 'node:child_process'
import { printHeading, printRow } from './measure'
import { dialogueWith, onDesktop, ours, start, startBusClient } from './programs'

const [cells, batches] = [1_000_000, 10]
/** One for the cell, and one for its name. */
const callsPerCell = 2
const plainCalls = 200_000

type Memory = Record<'heap' | 'malloc', number>

/** The memory after each batch. */
async function follow(app: ChildProcess, readBatch: () => Promise<number>): Promise<Memory[]> {
  const ask = dialogueWith(app)
  const readings: Memory[] = []
  for (let batch = 0; batch < batches; batch++) {
    await readBatch()
    readings.push(JSON.parse(await ask('memory')) as Memory)
  }
  return readings
}

function print(title: string, calls: number, readings: Memory[]): void {
  printHeading(title)
  for (const kind of ['heap', 'malloc'] as const) {
    const at = (batch: number): number => readings[batch - 1]?.[kind] ?? NaN
    const [half, end] = [at(batches / 2), at(batches)]
    printRow(`${kind} after a tenth of the calls`, [at(1) / 2 ** 20], ' MB')
    printRow('  after half', [half / 2 ** 20], ' MB')
    printRow('  after all', [end / 2 ** 20], ' MB')
    printRow('  growth in the second half', [(end - half) / (calls / 2)], ' bytes a call')
  }
}

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const client = startBusClient(desktop)
    const described = start(desktop, ours('gtk4-app', 'described'))
    print(
      'Memory on GTK 4 while a million different cells and their names are read over the bus',
      cells * callsPerCell,
      await follow(described, () => client(described, 'our-table', 'new-cell', cells / batches)),
    )
    const plain = start(desktop, ours('gtk4-app'))
    print(
      'The same in a node-gtk app with no description, for 200,000 calls to a stock slider',
      plainCalls,
      await follow(plain, () => client(plain, 'stock-slider', 'value', plainCalls / batches)),
    )
  })
}
