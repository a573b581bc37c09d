// A table's caption, headers and summary, as the children that follow its cells.
import type { AccessibleNode } from '../node'
import { type Place, tableOf } from '../places'
import { readTablePart, readTableSize } from '../reader'

type Kind = 'caption' | 'column-header' | 'row-header' | 'summary'

const toPlace = (kind: Kind, index: number): Place =>
  kind === 'caption' || kind === 'summary' ? { kind } : { kind, index }

/** How many there are of each kind, in order. Headers count only if the first line has one. */
function runsOf(table: AccessibleNode): [Kind, number][] {
  const has = (place: Place): boolean => readTablePart(table, place) !== undefined
  return [
    ['caption', Number(has({ kind: 'caption' }))],
    ['column-header', has({ kind: 'column-header', index: 0 }) ? readTableSize(table, 'column') : 0],
    ['row-header', has({ kind: 'row-header', index: 0 }) ? readTableSize(table, 'row') : 0],
    ['summary', Number(has({ kind: 'summary' }))],
  ]
}

export function headerCount(node: AccessibleNode): number {
  return tableOf(node) ? runsOf(node).reduce((sum, [, length]) => sum + length, 0) : 0
}

/** Those that go with some rows and columns. */
export function headersOf(table: AccessibleNode, rows: number[], columns: number[]): Place[] {
  const lines = { caption: [0], 'column-header': columns, 'row-header': rows, summary: [0] }
  return runsOf(table).flatMap(([kind, length]) =>
    length > 0 ? lines[kind].map((index) => toPlace(kind, index)) : [],
  )
}

/** `index` counts from the end of the cells. */
export function headerAt(table: AccessibleNode, index: number): Place | undefined {
  for (const [kind, length] of runsOf(table)) {
    if (index < length) return toPlace(kind, index)
    index -= length
  }
  return undefined
}

/** -1 for a part that is not one of them. */
export function headerIndex(table: AccessibleNode, place: Place): number {
  let start = 0
  for (const [kind, length] of runsOf(table)) {
    const offset = 'index' in place ? place.index : 0
    if (kind === place.kind) return offset < length ? start + offset : -1
    start += length
  }
  return -1
}
