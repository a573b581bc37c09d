// A table's caption, headers and summary, as the children that follow its cells.
import { tableOf } from './cells'
import type { TableParts } from './children/table'
import type { AccessibleNode, Place } from './node'

type Kind = 'caption' | 'column-header' | 'row-header' | 'summary'

const placeOf = (kind: Kind, index: number): Place =>
  kind === 'caption' || kind === 'summary' ? { kind } : { kind, index }

/** How many there are of each kind, in order. Headers count only if the first line has one. */
function runsOf(table: TableParts): [Kind, number][] {
  return [
    ['caption', Number(table.exists({ kind: 'caption' }))],
    ['column-header', table.exists({ kind: 'column-header', index: 0 }) ? table.size('column') : 0],
    ['row-header', table.exists({ kind: 'row-header', index: 0 }) ? table.size('row') : 0],
    ['summary', Number(table.exists({ kind: 'summary' }))],
  ]
}

export function marginCount(node: AccessibleNode): number {
  const table = tableOf(node)
  return table ? runsOf(table).reduce((sum, [, length]) => sum + length, 0) : 0
}

/** Those that go with some rows and columns. */
export function marginsOf(table: TableParts, rows: number[], columns: number[]): Place[] {
  const lines = { caption: [0], 'column-header': columns, 'row-header': rows, summary: [0] }
  return runsOf(table).flatMap(([kind, length]) =>
    length > 0 ? lines[kind].map((index) => placeOf(kind, index)) : [],
  )
}

/** `index` counts from the end of the cells. */
export function marginAt(table: TableParts, index: number): Place | undefined {
  for (const [kind, length] of runsOf(table)) {
    if (index < length) return placeOf(kind, index)
    index -= length
  }
  return undefined
}

/** -1 for a part that is not one of them. */
export function marginIndex(table: TableParts, place: Place): number {
  let start = 0
  for (const [kind, length] of runsOf(table)) {
    const offset = 'index' in place ? place.index : 0
    if (kind === place.kind) return offset < length ? start + offset : -1
    start += length
  }
  return -1
}
