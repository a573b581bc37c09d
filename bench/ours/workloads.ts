// Work whose cost does depend on how much there is. The argument multiplies each size.
import { callSlot, childrenOf } from 'gtk-access/atk'
import { changed } from 'gtk-access/gtk3'
import { report, settledMemory, widgetsWith } from './support'

/** Each returns what it made, which is kept so that its memory can be measured. */
const workloads: Record<string, (scale: number) => unknown> = {
  'describe widgets'(scale) {
    const make = widgetsWith({ role: 'slider', name: () => 'Dial', value: { get: () => 1 } })
    return Array.from({ length: 1000 * scale }, make)
  },
  'make, then reverse, listed children'(scale) {
    const keys = Array.from({ length: 2000 * scale }, (_, key) => key)
    const { widget, accessible } = widgetsWith({
      children: () => keys.map((key) => ({ role: 'option', key })),
    })()
    const children = [...childrenOf(accessible)]
    keys.reverse()
    changed(widget)
    return children
  },
  'read a relation by id of each listed part'(scale) {
    // A client is offered only some of a longer list.
    const length = 100 * scale
    const children = Array.from({ length }, (_, index) => {
      return { role: 'img' as const, id: `${index}`, relations: { flowTo: `${(index + 1) % length}` } }
    })
    const { accessible } = widgetsWith({ children })()
    return children.map((_, index) => {
      const part = callSlot(accessible, 'object_refChild', index)
      return part && callSlot(part, 'object_refRelationSet')
    })
  },
  'hold cells, then refresh them'(scale) {
    const { widget, accessible } = widgetsWith({
      table: { rows: 1e6, columns: 10, cell: (row) => `${row}` },
    })()
    const cells = Array.from({ length: 2000 * scale }, (_, row) =>
      callSlot(accessible, 'table_refAt', row, 0),
    )
    changed(widget)
    return cells
  },
  'load a text, then diff an edit'(scale) {
    let text = Buffer.from('Words 😀 and more words.\n'.repeat(40_000 * scale)).toString()
    const described = widgetsWith({ text: { get: () => text } })()
    text = `${text.slice(0, text.length / 2)}!${text.slice(text.length / 2)}`
    changed(described.widget)
    return described
  },
}

async function main(scale: number): Promise<void> {
  const figures: Record<string, number> = {}
  const kept: unknown[] = []
  for (const [name, work] of Object.entries(workloads)) {
    kept.push(work(1))
    const before = await settledMemory()
    const start = performance.now()
    kept.push(work(scale))
    figures[`${name}: time`] = performance.now() - start
    const after = await settledMemory()
    figures[`${name}: memory`] = after.heapUsed + after.external - before.heapUsed - before.external
  }
  report(figures)
}

void main(Number(process.argv[2]))
