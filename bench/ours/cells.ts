// Fetches a million different cells and lets them go.
import { callSlot } from 'gtk-access/atk'
import { report, settledMemory, turnLoop, widgetsWith } from './support'

const { accessible } = widgetsWith({
  table: { rows: 1_048_576, columns: 16_384, cell: (row, column) => `${row},${column}` },
})()

async function fetch(from: number, to: number): Promise<NodeJS.MemoryUsage> {
  for (let row = from; row < to; row++) {
    if (callSlot(accessible, 'table_refAt', row, 3)?.getName() !== `${row},3`) throw new Error('A wrong cell')
    if (row % 100 === 0) await turnLoop()
  }
  return settledMemory()
}

async function main(): Promise<void> {
  const [early, late] = [await fetch(0, 500_000), await fetch(500_000, 1_000_000)]
  report({ earlyRss: early.rss, lateRss: late.rss, earlyHeap: early.heapUsed, lateHeap: late.heapUsed })
}

void main()
