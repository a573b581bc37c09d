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

/** The most that each kind of memory reached after any of five batches. One reading depends on the allocator's mood. */
async function fetchHalf(from: number): Promise<{ rss: number; heap: number }> {
  const usages: NodeJS.MemoryUsage[] = []
  for (let row = from; row < from + 500_000; row += 100_000) usages.push(await fetch(row, row + 100_000))
  return {
    rss: Math.max(...usages.map(({ rss }) => rss)),
    heap: Math.max(...usages.map(({ heapUsed }) => heapUsed)),
  }
}

async function main(): Promise<void> {
  const [early, late] = [await fetchHalf(0), await fetchHalf(500_000)]
  report({ earlyRss: early.rss, lateRss: late.rss, earlyHeap: early.heap, lateHeap: late.heap })
}

void main()
