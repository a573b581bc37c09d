// Where a part is in its parent, and the arithmetic of places in a table.
import type { CellPosition } from '../schema/table'
import type { TableParts } from './children/table'
import type { AccessibleNode } from './node'

/** Where a node is in its parent. A `synthetic` node exists for a work-around, and is not counted as a child. */
export type Place =
  | { kind: 'child'; index: number }
  | { kind: 'cell'; row: number; column: number }
  | { kind: 'row-header' | 'column-header'; index: number }
  | { kind: 'root' | 'caption' | 'summary' | 'synthetic' }
  | { kind: PopupKind }

/** The two keys of a description that can open a popup, the uppermost first. */
export const popupKinds = ['contextMenu', 'popup'] as const
export type PopupKind = (typeof popupKinds)[number]

export const isPopupPlace = (place: Place): place is { kind: PopupKind } =>
  place.kind === 'popup' || place.kind === 'contextMenu'

/** The keys of `table` for each axis, so that rows and columns can share their code. */
export const axes = {
  row: {
    header: 'rowHeader',
    description: 'rowDescription',
    selected: 'selectedRows',
    setSelected: 'setSelectedRows',
  },
  column: {
    header: 'columnHeader',
    description: 'columnDescription',
    selected: 'selectedColumns',
    setSelected: 'setSelectedColumns',
  },
} as const

export type Axis = keyof typeof axes

export function keyOf(place: Place): string {
  if (place.kind === 'cell') return `${place.row},${place.column}`
  return 'index' in place ? `${place.kind} ${place.index}` : place.kind
}

/** The line of a cell or a header, or -1 if it has none on that axis. */
export function lineOf(place: Place, axis: Axis): number {
  if (place.kind === 'cell') return place[axis]
  return place.kind === `${axis}-header` && 'index' in place ? place.index : -1
}

/** Where a part is once `delta` rows or columns are added at an index, or removed if negative. Undefined if it went. */
export function shiftedPlace(place: Place, axis: Axis, at: number, delta: number): Place | undefined {
  const index = lineOf(place, axis)
  if (index < at) return place
  if (index + delta < at) return undefined
  return { ...place, [place.kind === 'cell' ? axis : 'index']: index + delta }
}

export function tableOf(node: AccessibleNode | undefined): TableParts | undefined {
  return node?.children?.isTable ? (node.children as TableParts) : undefined
}

/** The cell at an index, counting row by row. */
export const positionAt = (index: number, columns: number): CellPosition => ({
  row: Math.floor(index / columns),
  column: index % columns,
})
