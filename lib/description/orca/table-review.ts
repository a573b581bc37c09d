// Every Orca's flat review does not visit the children of what has both Table and Selection. It looks for cells at the
// corners, and fetches all that lies between. A corner may hold a header or nothing, which it takes for the table's end.
import type { Point } from '../schema/fields'
import { describesInterface } from '../schema/interfaces'
import type { CellSpan } from '../schema/table'
import { viewOf } from '../tree/children/in-view'
import { boundsOf } from '../tree/geometry'
import type { AccessibleNode } from '../tree/node'
import { readBounds } from '../tree/readings'
import { gridOf } from './long-lists'
import { busRoleOf } from './roles'
import { orca46, readerVersionOf } from './version'

/** Whether the screen reader is Orca 45 or earlier. Those have their own way with tables. */
export const hasOldOrca = (table: AccessibleNode): boolean => (readerVersionOf(table) ?? Infinity) < orca46

/** In milliseconds, between one of Orca's questions and the next. */
const longestPause = 1000

/** What each table was lately asked. A bridge does not say who is asking, so Orca 43 is known by its questions. */
export class Trails {
  readonly #trails = new WeakMap<AccessibleNode, { questions: string; time: number }>()

  get(table: AccessibleNode): string {
    const trail = this.#trails.get(table)
    return trail && performance.now() - trail.time < longestPause ? trail.questions : ''
  }

  set(table: AccessibleNode, questions: string): void {
    this.#trails.set(table, { questions, time: performance.now() })
  }

  delete(table: AccessibleNode): void {
    this.#trails.delete(table)
  }
}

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
  if (!describesInterface(table.description as never, 'selection')) return undefined
  if (x === 0 && (y === 1 || isBottom))
    return hasOldOrca(table) ? [isBottom ? 'old end' : 'old start', isBottom, false] : undefined
  return (x === 1 && y === 1) || (isRight && isBottom) ? ['range', isBottom, isRight] : undefined
}

/** Which of its two corners Orca 43 last asked about. */
const corners = new Trails()

/**
 * Whether Orca 43 is counting the columns for its review. It would fetch every one, and leave out the last row. Given
 * none, it visits the children.
 */
export function isReviewing(table: AccessibleNode): boolean {
  if (corners.get(table) !== 'old end') return false
  corners.delete(table)
  return true
}

/** The part at a point in the widget. At one of Orca's corners that is the nearest cell in view. */
export function partAtPoint(node: AccessibleNode, point: Point): AccessibleNode | undefined {
  const grid = gridOf(node)
  const [corner, isLastRow, isLastColumn] = (grid && cornerAt(node, point)) ?? []
  const isOfList = !node.description.table
  if (!grid || !corner || (corner === 'row' && isOfList) || readerVersionOf(node) === undefined)
    return node.children?.atPoint(point.x, point.y)
  if (corner === 'old start' || (corner === 'old end' && corners.get(node) === 'old start'))
    corners.set(node, corner)
  const { row: rows, column: columns } = viewOf(node, true)
  const row = isLastRow ? rows.end - 1 : rows.start
  const column = isLastColumn ? columns.end - 1 : columns.start
  const cell = grid.cell(row, column)
  // Orca takes a position only from a cell, and a merged one gives its first.
  const span = grid.spanAt(row, column)
  const isUsable = cell && /cell|header/.test(busRoleOf(cell) ?? '') && span?.rows === 1 && span.columns === 1
  return !cell || isUsable || corner !== 'range' ? cell : probeCell(cell, row, column)
}

/** Where each cell that was made for a corner lies. */
export const probeSpans = new WeakMap<AccessibleNode, CellSpan>()

/** A plain cell at one position, which looks like the part that is there. */
function probeCell(part: AccessibleNode, row: number, column: number): AccessibleNode | undefined {
  const description = { role: 'cell', name: part.name(), bounds: readBounds(part) } as const
  const cell = part.parent?.createChild({ kind: 'synthetic' }, description)
  if (cell) probeSpans.set(cell, { row, column, rows: 1, columns: 1 })
  return cell
}
