// The Table and TableCell interfaces.
import type { AccessibleLike } from '../../atk/accessible'
import { send } from '../../atk/signals'
import { tableSize } from '../../atk/slots/table'
import type { LineProperty } from '../../description/queries/events'
import * as table from '../../description/queries/table'
import * as cell from '../../description/queries/table-cell'
import type { AccessibleNode } from '../../description/tree/node'
import type { Axis } from '../../description/tree/places'
import { answering, atkObjectOf, type Described, overrideOf, setOverride } from './described'

export function emitLineChange(object: Described, property: LineProperty, index: number): void {
  const name = `accessible-table-${property}` as const
  send(object, `property-change::${name}`, { name, value: index })
}

export function emitTitleChange(object: Described, kind: 'caption' | 'summary'): void {
  object.notify(kind === 'caption' ? 'accessible-table-caption-object' : 'accessible-table-summary')
}

// ATK has a setter for each title, header and description of a line. What it was given wins over the description.

const headerObjectOf = (object: Described, axis: Axis, index: number): AccessibleLike | null =>
  overrideOf(object, `${axis}-header ${index}`) ?? atkObjectOf(table.headerOf(object.node, axis, index))

const getTitle = (kind: 'caption' | 'summary') =>
  function (this: Described, node: AccessibleNode): AccessibleLike | null {
    return overrideOf(this, kind) ?? atkObjectOf(table.titleOf(node, kind))
  }

const getHeader = (axis: Axis) =>
  function (this: Described, _: AccessibleNode, index: number): AccessibleLike | null {
    return headerObjectOf(this, axis, index)
  }

const getDescription = (axis: Axis) =>
  function (this: Described, node: AccessibleNode, index: number): string | undefined {
    return overrideOf<string>(this, `${axis}-description ${index}`) ?? table.describeLine(node, axis, index)
  }

const setTitle = (kind: 'caption' | 'summary') =>
  function (this: Described, _: AccessibleNode, title: unknown): void {
    setOverride(this, kind, title)
    emitTitleChange(this, kind)
  }

const setLine = (property: LineProperty) =>
  function (this: Described, _: AccessibleNode, index: number, value: unknown): void {
    setOverride(this, `${property} ${index}`, value)
    emitLineChange(this, property, index)
  }

export const withTable = answering(
  'Table',
  {
    [tableSize]: table.lineCount,
    table_getNRows: table.countRows,
    table_getNColumns: table.countColumns,
    table_refAt: (node, row, column) => atkObjectOf(table.fetchCell(node, row, column)),
    table_getIndexAt: table.indexOfCell,
    table_getRowAtIndex: (node, index) => table.spanAtIndex(node, index).row,
    table_getColumnAtIndex: (node, index) => table.spanAtIndex(node, index).column,
    table_getRowExtentAt: (node, row, column) => table.spanAt(node, row, column).rows,
    table_getColumnExtentAt: (node, row, column) => table.spanAt(node, row, column).columns,

    table_getCaption: getTitle('caption'),
    table_getSummary: getTitle('summary'),
    table_getRowHeader: getHeader('row'),
    table_getColumnHeader: getHeader('column'),
    table_getRowDescription: getDescription('row'),
    table_getColumnDescription: getDescription('column'),
    table_setCaption: setTitle('caption'),
    table_setSummary: setTitle('summary'),
    table_setRowHeader: setLine('row-header'),
    table_setColumnHeader: setLine('column-header'),
    table_setRowDescription: setLine('row-description'),
    table_setColumnDescription: setLine('column-description'),

    // The slot only reads these, so a large selection needs no copy.
    table_getSelectedRows: (node) => table.selectedLines(node, 'row') as number[],
    table_getSelectedColumns: (node) => table.selectedLines(node, 'column') as number[],
    table_isRowSelected: (node, row) => table.isLineSelected(node, 'row', row),
    table_isColumnSelected: (node, column) => table.isLineSelected(node, 'column', column),
    table_isSelected: table.isCellSelected,
    table_addRowSelection: (node, row) => table.selectLine(node, 'row', row, true),
    table_removeRowSelection: (node, row) => table.selectLine(node, 'row', row, false),
    table_addColumnSelection: (node, column) => table.selectLine(node, 'column', column, true),
    table_removeColumnSelection: (node, column) => table.selectLine(node, 'column', column, false),
  },
  ['table_refAt', 'table_getRowAtIndex', 'table_getColumnAtIndex'],
)

function headersOfCell(node: AccessibleNode, axis: Axis): AccessibleLike[] {
  const object = atkObjectOf(node.parent)
  return cell
    .headerLinesOf(node, axis)
    .flatMap((line) => (object && headerObjectOf(object, axis, line)) ?? [])
}

export const withTableCell = answering('TableCell', {
  tableCell_getTable: (node) => atkObjectOf(cell.tableNamedBy(node)),
  tableCell_getPosition(node) {
    const span = cell.positionOfCell(node)
    return [span !== table.nowhere, span.row, span.column]
  },
  tableCell_getRowSpan: (node) => cell.spanOf(node).rows,
  tableCell_getColumnSpan: (node) => cell.spanOf(node).columns,
  tableCell_getRowColumnSpan(node) {
    const span = cell.spanOf(node)
    return [span !== table.nowhere, span.row, span.column, span.rows, span.columns]
  },
  tableCell_getRowHeaderCells: (node) => headersOfCell(node, 'row'),
  tableCell_getColumnHeaderCells: (node) => headersOfCell(node, 'column'),
})
