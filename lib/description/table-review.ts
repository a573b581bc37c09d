// Orca's flat review does not visit the children of what has both Table and Selection. It looks for cells at the
// corners, and fetches all that lies between. A corner may hold a header or nothing, which it takes for the table's end.
import { capabilitiesOf } from './capabilities'
import { gridOf, standInCell } from './cells'
import { boundsOf } from './geometry'
import { busRoleOf } from './identity'
import { viewOf } from './in-view'
import type { AccessibleNode } from './node'
import { readerVersionFor } from './screen-reader'
import type { Point } from './types/common'

/** Whether the screen reader is Orca 45 or earlier. Those have their own way with tables. */
export const hasOldOrca = (table: AccessibleNode): boolean => (readerVersionFor(table) ?? Infinity) < 52

/** The pixels that Orca tries, and whether each stands for the last row and the last column in view. */
function cornerAt(
  table: AccessibleNode,
  point: Point,
): [name: string, row: boolean, column: boolean] | undefined {
  const bounds = boundsOf(table)
  if (!bounds) return undefined
  const [x, y] = [point.x - bounds.x, point.y - bounds.y]
  const [isRight, isBottom] = [x === bounds.width - 1, y === bounds.height - 1]
  // For a spreadsheet's row.
  if (y === 0 && (x === 1 || isRight)) return ['row', false, isRight]
  if (!capabilitiesOf(table.description as never).includes('selection')) return undefined
  if (x === 0 && (y === 1 || isBottom))
    return hasOldOrca(table) ? [isBottom ? 'old end' : 'old start', isBottom, false] : undefined
  return (x === 1 && y === 1) || (isRight && isBottom) ? ['range', isBottom, isRight] : undefined
}

/** When Orca 43 was last seen at each of its two corners. */
const seen = new WeakMap<AccessibleNode, { corner: string; time: number }>()
/** In milliseconds. */
const longestPause = 1000

function wasJustAt(table: AccessibleNode, corner: string): boolean {
  const last = seen.get(table)
  return last?.corner === corner && performance.now() - last.time < longestPause
}

/**
 * Whether Orca 43 is counting the columns for its review. It would fetch every one, and leave out the last row. Given
 * none, it visits the children.
 */
export function isReviewing(table: AccessibleNode): boolean {
  if (!wasJustAt(table, 'old end')) return false
  seen.delete(table)
  return true
}

/** The part at a point in the widget. At one of Orca's corners that is the nearest cell in view. */
export function partAtPoint(node: AccessibleNode, point: Point): AccessibleNode | undefined {
  const grid = gridOf(node)
  const [corner, isLastRow, isLastColumn] = (grid && cornerAt(node, point)) ?? []
  const isOfList = !node.description.table
  if (!grid || !corner || (corner === 'row' && isOfList) || readerVersionFor(node) === undefined)
    return node.children?.atPoint(point.x, point.y)
  if (corner === 'old start' || (corner === 'old end' && wasJustAt(node, 'old start'))) {
    seen.set(node, { corner, time: performance.now() })
  }
  const { row: rows, column: columns } = viewOf(node, true)
  const row = isLastRow ? rows.end - 1 : rows.start
  const column = isLastColumn ? columns.end - 1 : columns.start
  const cell = grid.cell(row, column)
  // Orca takes a position only from a cell, and a merged one gives its first.
  const span = grid.spanAt(row, column)
  const isUsable = cell && /cell|header/.test(busRoleOf(cell) ?? '') && span?.rows === 1 && span.columns === 1
  return !cell || isUsable || corner !== 'range' ? cell : standInCell(cell, row, column)
}
