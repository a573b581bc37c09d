// The TableCell interface.
import { noteQuestion, probeSpans } from '../orca/tables'
import { mayBeLongList } from '../schema/interfaces'
import type { CellSpan } from '../schema/table'
import type { AccessibleNode } from '../tree/node'
import type { Axis } from '../tree/places'
import { nowhere, spanAtPlace } from './table'

export { tableNamedBy } from '../orca/tables'

/** A cell merged over more rows or columns than this gives only the first ones' headers. */
const maxHeaders = 256

/** Whether a node has TableCell. A long list's items do, since their indexes change as the view moves. */
export function isCell(node: AccessibleNode): boolean {
  const { place, parent } = node
  if (place.kind === 'child') return parent !== undefined && mayBeLongList(parent.description)
  return place.kind === 'cell' || probeSpans.has(node)
}

export function spanOf(cell: AccessibleNode): CellSpan {
  return cell.defunct ? nowhere : (probeSpans.get(cell) ?? spanAtPlace(cell.parent, cell.place))
}

/** A cell's span, when a client asks for its position. The question is recorded, as it helps to recognise Orca. */
export function positionOfCell(cell: AccessibleNode): CellSpan {
  noteQuestion(cell, 'position')
  return spanOf(cell)
}

/** The rows or columns whose headers are a cell's. */
export function headerLinesOf(cell: AccessibleNode, axis: Axis): number[] {
  noteQuestion(cell, axis)
  const span = spanOf(cell)
  return Array.from({ length: Math.min(maxHeaders, span[`${axis}s`]) }, (_, at) => span[axis] + at)
}
