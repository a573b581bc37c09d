// The one reader of a description's parts: its children, cells, active part and selection. It makes no nodes. The tree,
// the keyboard and live regions all read through here.
import { explain, isObject, maxInt } from '../../common/rules'
import { plainDescription, resultRules } from '../schema/checks'
import type { AnyDescription, Key, LazyChildren } from '../schema/description'
import { maxShortList } from '../schema/interfaces'
import type { States, StateValues } from '../schema/states'
import type { CellPosition, CellSpan, TablePart } from '../schema/table'
import { readActivePointIndex } from './chart'
import type { AccessibleNode } from './node'
import { axes, type Axis, type Place } from './places'

/** The description of a part that could not be read. Clients mishandle a missing child. */
export const placeholder: AnyDescription = Object.freeze({ role: 'unknown' })

/** A part's `key`, or else its `id` if that is a plain value. */
export function explicitKeyOf({ key, id }: AnyDescription): Key | undefined {
  return key ?? (typeof id === 'string' ? id : undefined)
}

/** One state that a part gives itself. `states` is what its `states` field gave. */
export function readState<Name extends keyof StateValues>(
  node: AccessibleNode,
  states: States<unknown> | undefined,
  name: Name,
): StateValues[Name] {
  const source = states?.[name]
  // A plain value was checked with the rest of `states`.
  const value = typeof source === 'function' ? node.read(`states.${name}`, source) : source
  return (value ?? undefined) as StateValues[Name]
}

/** Whether a part is neither disabled nor hidden. */
export const isUsable = (node: AccessibleNode, states: States<unknown> | undefined): boolean =>
  !readState(node, states, 'disabled') && !readState(node, states, 'hidden')

/** A part's attribute, if that is a whole number above 0. */
export function readOrdinal(
  node: AccessibleNode,
  part: AnyDescription,
  name: 'level' | 'posinset',
): number | undefined {
  const value = Number(node.read('attributes', part.attributes)?.[name])
  return Number.isInteger(value) && value > 0 ? value : undefined
}

/** The arrays of parts whose items have not been checked. */
const unchecked = new WeakSet<object>()

/** How many more parts than `room` an array holds, with the arrays inside it. The count stops once that is above 0. */
function excessOf(parts: readonly unknown[], room: number): number {
  let excess = parts.length - room
  for (const part of parts) {
    if (excess > 0) break
    const inner = isObject(part) ? Object.getOwnPropertyDescriptor(part, 'children')?.value : undefined
    if (Array.isArray(inner)) excess = excessOf(inner, -excess)
  }
  return excess
}

/**
 * Children that are given as an array, or by a function. Undefined if the function is at fault. Many parts are not
 * checked here, so take each through {@link readListedPart}.
 */
export function readListed(node: AccessibleNode): readonly AnyDescription[] | undefined {
  const source = node.description.children
  // An array was checked with its parent. A check here would go over each subtree again at every level.
  if (typeof source !== 'function') return Array.isArray(source) ? (source as AnyDescription[]) : []
  let many: AnyDescription[] | undefined
  const few = node.read('children', function (this: unknown): unknown {
    const parts: unknown = source.call(this)
    if (!Array.isArray(parts) || excessOf(parts, node.children?.areTransient ? 0 : maxShortList) <= 0)
      return parts
    unchecked.add((many = parts as AnyDescription[]))
    return []
  })
  return many ?? (few as AnyDescription[] | undefined)
}

/** One of the parts that {@link readListed} gave, checked and in plain form. `given` is what the array held then. */
export function readListedPart(
  node: AccessibleNode,
  listed: readonly AnyDescription[],
  index: number,
  given = listed[index],
): AnyDescription {
  if (!unchecked.has(listed)) return node.checkPart(given ?? placeholder)
  const check = (): AnyDescription | undefined => {
    const part = plainDescription(given)
    const hasList = isObject(part) && Array.isArray(part.children)
    if (hasList) unchecked.add(part.children as object)
    const found = resultRules.get('children.at')?.(hasList ? { ...part, children: () => [] } : part)
    if (!found) return part
    return void node.fault('children', explain('children', { ...found, at: `[${index}]${found.at}` }, true))
  }
  return node.checkPart(node.guard('children()', check) ?? placeholder)
}

export const lazySourceOf = ({ description }: AccessibleNode): Partial<LazyChildren<unknown>> =>
  (description.children ?? {}) as Partial<LazyChildren<unknown>>

export function readLazyCount(node: AccessibleNode): number {
  return Math.min(maxInt, node.read('children.count', lazySourceOf(node).count) ?? 0)
}

export function readLazyChild(node: AccessibleNode, index: number): AnyDescription {
  return node.checkPart(node.read('children.at', lazySourceOf(node).at, index) ?? placeholder)
}

/** Reads a lazy child for a loop over a million: only the fields then read get checked. Undefined at a fault. */
export function skimLazyChild(node: AccessibleNode, index: number): AnyDescription | undefined {
  const part: unknown = node.guard('children.at()', () => lazySourceOf(node).at?.call(node.tree.owner, index))
  return isObject(part) ? node.checkPart(part) : undefined
}

/** The index that the author gives for a lazy child's key, or -1. */
export const readIndexOfKey = (node: AccessibleNode, key: Key): number =>
  node.read('children.indexOf', lazySourceOf(node).indexOf, key) ?? -1

/** The author's selected indexes, which may be out of range. */
export const readSelectedIndexes = (node: AccessibleNode): readonly number[] =>
  node.read('selection.get', node.description.selection?.get) ?? []

export const readSelectedLines = (node: AccessibleNode, axis: Axis): readonly number[] =>
  node.read(`table.${axes[axis].selected}`, node.description.table?.[axes[axis].selected]) ?? []

export const allowsMultiple = (node: AccessibleNode): boolean =>
  node.read('selection.multiple', node.description.selection?.multiple) ?? false

/** Whether the arrows go by the bounds of a node's parts. */
export const isSpatial = (node: AccessibleNode): boolean =>
  node.read('navigation', node.description.navigation) === 'spatial'

/** The author's `activeChild` or a chart's active point, or -1 if no child is active. */
export const readActiveIndex = (node: AccessibleNode): number =>
  node.description.chart
    ? readActivePointIndex(node)
    : (node.read('activeChild', node.description.activeChild) ?? -1)

export const readActiveCell = (node: AccessibleNode): CellPosition | undefined =>
  node.read('table.activeCell', node.description.table?.activeCell)

export function readTableSize(node: AccessibleNode, axis: Axis): number {
  const { table } = node.description
  return (
    (axis === 'row' ? node.read('table.rows', table?.rows) : node.read('table.columns', table?.columns)) ?? 0
  )
}

export const hasLine = (node: AccessibleNode, axis: Axis, index: number): boolean =>
  index >= 0 && index < readTableSize(node, axis)

/** The area that a cell is part of, which is the cell alone unless it is merged. Undefined outside the table. */
export function readSpan(node: AccessibleNode, row: number, column: number): CellSpan | undefined {
  if (!hasLine(node, 'row', row) || !hasLine(node, 'column', column)) return undefined
  const span = node.read('table.spanAt', node.description.table?.spanAt, row, column)
  const covers = (start: number, length: number, index: number): boolean =>
    index >= start && index < start + length
  if (span && covers(span.row, span.rows, row) && covers(span.column, span.columns, column)) {
    const rows = Math.min(span.rows, readTableSize(node, 'row') - span.row)
    const columns = Math.min(span.columns, readTableSize(node, 'column') - span.column)
    return { row: span.row, column: span.column, rows, columns }
  }
  if (span) node.fault('table.spanAt', `table.spanAt(${row}, ${column}) returned an area without that cell`)
  return { row, column, rows: 1, columns: 1 }
}

/** The place of the cell at a position, which for a merged area is its top left. Undefined outside the table. */
export function readCellPlace(node: AccessibleNode, row: number, column: number): Place | undefined {
  const span = readSpan(node, row, column)
  return span && { kind: 'cell', row: span.row, column: span.column }
}

function askForTablePart(node: AccessibleNode, place: Place): TablePart<unknown> | undefined {
  const { table } = node.description
  switch (place.kind) {
    case 'cell': {
      const span = readSpan(node, place.row, place.column)
      if (span?.row !== place.row || span.column !== place.column) return undefined
      return node.read('table.cell', table?.cell, place.row, place.column) ?? placeholder
    }
    case 'row-header':
    case 'column-header': {
      const axis = place.kind === 'row-header' ? 'row' : 'column'
      const { header } = axes[axis]
      return hasLine(node, axis, place.index)
        ? node.read(`table.${header}`, table?.[header], place.index)
        : undefined
    }
    case 'caption':
    case 'summary':
      return node.read(`table.${place.kind}`, table?.[place.kind])
    default:
      return undefined
  }
}

const toDescription = (node: AccessibleNode, part: unknown): AnyDescription | undefined =>
  typeof part === 'string' ? { name: part } : isObject(part) ? node.checkPart(part) : undefined

/** A cell, a header, the caption or the summary. Of a merged area, only the top left place has a cell. */
export function readTablePart(node: AccessibleNode, place: Place): AnyDescription | undefined {
  return toDescription(node, askForTablePart(node, place))
}

/** Reads a cell cheaply, as {@link skimLazyChild} does. It must be inside the table. Undefined if it is merged. */
export function skimCell(node: AccessibleNode, row: number, column: number): AnyDescription | undefined {
  const { table } = node.description
  if (node.read('table.spanAt', table?.spanAt, row, column)) return undefined
  const part = node.guard('table.cell()', () => table?.cell.call(node.tree.owner, row, column))
  return toDescription(node, part)
}
