import type { Place } from '../node'

/** Rows and columns behave alike, under different keys. */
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

/** Where a part is once `delta` rows or columns are added at an index, or removed if negative. Undefined if it went. */
export function shiftedPlace(place: Place, axis: Axis, at: number, delta: number): Place | undefined {
  const isHeader = place.kind === `${axis}-header` && 'index' in place
  const index = place.kind === 'cell' ? place[axis] : isHeader ? place.index : -1
  if (index < at) return place
  if (index + delta < at) return undefined
  return { ...place, [place.kind === 'cell' ? axis : 'index']: index + delta }
}
