// A table's caption, headers and summary, as the children that follow its cells.
import { tableOf } from './cells'
import type { TableParts } from './children/table'
import type { AccessibleNode, Place } from './node'

type Kind = 'caption' | 'column-header' | 'row-header' | 'summary'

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

/** `index` counts from the end of the cells. */
export function marginAt(node: AccessibleNode, index: number): AccessibleNode | undefined {
  const table = tableOf(node)
  if (!table || index < 0) return undefined
  for (const [kind, length] of runsOf(table)) {
    if (index < length)
      return kind === 'caption' || kind === 'summary' ? table.title(kind) : table.headerOrBlank(kind, index)
    index -= length
  }
  return undefined
}

/** -1 for a part that is not one of them. */
export function marginIndex(node: AccessibleNode, place: Place): number {
  const table = tableOf(node)
  let start = 0
  for (const [kind, length] of table ? runsOf(table) : []) {
    const offset = 'index' in place ? place.index : 0
    if (kind === place.kind) return offset < length ? start + offset : -1
    start += length
  }
  return -1
}
