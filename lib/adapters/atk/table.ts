// The Table and TableCell interfaces.
import type { AccessibleLike } from '../../atk/accessible'
import { send } from '../../atk/signals'
import { unguarded } from '../../atk/slots/slot'
import { tableSize } from '../../atk/slots/table'
import { implementing } from '../../atk/subclass/implementing'
import type { LineProperty } from '../../description/queries/events'
import {
  countColumns,
  countRows,
  describeLine,
  fetchCell,
  headerOf,
  indexOfCell,
  isCellSelected,
  isLineSelected,
  lineCount,
  nowhere,
  selectedLines,
  selectLine,
  spanAt,
  spanAtIndex,
  titleOf,
} from '../../description/queries/table'
import { headerLinesOf, positionOfCell, spanOf, tableNamedBy } from '../../description/queries/table-cell'
import type { Axis } from '../../description/tree/places'
import { atkObjectOf, type Described, type Mixin, overrideOf, setOverride } from './described'

function headerObjectOf(table: Described, axis: Axis, index: number): AccessibleLike | null {
  return overrideOf(table, `${axis}-header ${index}`) ?? atkObjectOf(headerOf(table.node, axis, index))
}

export function emitLineChange(table: Described, property: LineProperty, index: number): void {
  const name = `accessible-table-${property}` as const
  send(table, `property-change::${name}`, { name, value: index })
}

export function emitTitleChange(table: Described, kind: 'caption' | 'summary'): void {
  table.notify(kind === 'caption' ? 'accessible-table-caption-object' : 'accessible-table-summary')
}

export const withTable: Mixin = (Base) =>
  class DescribedTable extends implementing(Base, 'Table') {
    static readonly [unguarded] = ['table_refAt', 'table_getRowAtIndex', 'table_getColumnAtIndex']

    #title(kind: 'caption' | 'summary'): AccessibleLike | null {
      return overrideOf(this, kind) ?? atkObjectOf(titleOf(this.node, kind))
    }

    #setTitle(kind: 'caption' | 'summary', title: AccessibleLike | null): void {
      setOverride(this, kind, title)
      emitTitleChange(this, kind)
    }

    #description(axis: Axis, index: number): string | null {
      return overrideOf(this, `${axis}-description ${index}`) ?? describeLine(this.node, axis, index) ?? null
    }

    #setLine(property: LineProperty, index: number, value: unknown): void {
      setOverride(this, `${property} ${index}`, value)
      emitLineChange(this, property, index)
    }

    [tableSize](axis: Axis): number {
      return lineCount(this.node, axis)
    }

    override table_getNRows(): number {
      return countRows(this.node)
    }

    override table_getNColumns(): number {
      return countColumns(this.node)
    }

    override table_refAt(row: number, column: number): AccessibleLike | null {
      return atkObjectOf(fetchCell(this.node, row, column))
    }

    override table_getIndexAt(row: number, column: number): number {
      return indexOfCell(this.node, row, column)
    }

    override table_getRowAtIndex(index: number): number {
      return spanAtIndex(this.node, index).row
    }

    override table_getColumnAtIndex(index: number): number {
      return spanAtIndex(this.node, index).column
    }

    override table_getRowExtentAt(row: number, column: number): number {
      return spanAt(this.node, row, column).rows
    }

    override table_getColumnExtentAt(row: number, column: number): number {
      return spanAt(this.node, row, column).columns
    }

    override table_getCaption(): AccessibleLike | null {
      return this.#title('caption')
    }

    override table_getSummary(): AccessibleLike | null {
      return this.#title('summary')
    }

    override table_getRowHeader(row: number): AccessibleLike | null {
      return headerObjectOf(this, 'row', row)
    }

    override table_getColumnHeader(column: number): AccessibleLike | null {
      return headerObjectOf(this, 'column', column)
    }

    override table_getRowDescription(row: number): string | null {
      return this.#description('row', row)
    }

    override table_getColumnDescription(column: number): string | null {
      return this.#description('column', column)
    }

    override table_setCaption(caption: AccessibleLike | null): void {
      this.#setTitle('caption', caption)
    }

    override table_setSummary(summary: AccessibleLike | null): void {
      this.#setTitle('summary', summary)
    }

    override table_setRowHeader(row: number, header: AccessibleLike | null): void {
      this.#setLine('row-header', row, header)
    }

    override table_setColumnHeader(column: number, header: AccessibleLike | null): void {
      this.#setLine('column-header', column, header)
    }

    override table_setRowDescription(row: number, description: string | null): void {
      this.#setLine('row-description', row, description)
    }

    override table_setColumnDescription(column: number, description: string | null): void {
      this.#setLine('column-description', column, description)
    }

    // The slot only reads these, so a large selection needs no copy.
    override table_getSelectedRows(): number[] {
      return selectedLines(this.node, 'row') as number[]
    }

    override table_getSelectedColumns(): number[] {
      return selectedLines(this.node, 'column') as number[]
    }

    override table_isRowSelected(row: number): boolean {
      return isLineSelected(this.node, 'row', row)
    }

    override table_isColumnSelected(column: number): boolean {
      return isLineSelected(this.node, 'column', column)
    }

    override table_isSelected(row: number, column: number): boolean {
      return isCellSelected(this.node, row, column)
    }

    override table_addRowSelection(row: number): boolean {
      return selectLine(this.node, 'row', row, true)
    }

    override table_removeRowSelection(row: number): boolean {
      return selectLine(this.node, 'row', row, false)
    }

    override table_addColumnSelection(column: number): boolean {
      return selectLine(this.node, 'column', column, true)
    }

    override table_removeColumnSelection(column: number): boolean {
      return selectLine(this.node, 'column', column, false)
    }
  }

export const withTableCell: Mixin = (Base) =>
  class DescribedTableCell extends implementing(Base, 'TableCell') {
    #headers(axis: Axis): AccessibleLike[] {
      const table = atkObjectOf(this.node.parent)
      return headerLinesOf(this.node, axis).flatMap(
        (line) => (table && headerObjectOf(table, axis, line)) ?? [],
      )
    }

    override tableCell_getTable(): AccessibleLike | null {
      return atkObjectOf(tableNamedBy(this.node))
    }

    override tableCell_getPosition(): [boolean, number, number] {
      const span = positionOfCell(this.node)
      return [span !== nowhere, span.row, span.column]
    }

    override tableCell_getRowSpan(): number {
      return spanOf(this.node).rows
    }

    override tableCell_getColumnSpan(): number {
      return spanOf(this.node).columns
    }

    override tableCell_getRowColumnSpan(): [boolean, number, number, number, number] {
      const span = spanOf(this.node)
      return [span !== nowhere, span.row, span.column, span.rows, span.columns]
    }

    override tableCell_getRowHeaderCells(): AccessibleLike[] {
      return this.#headers('row')
    }

    override tableCell_getColumnHeaderCells(): AccessibleLike[] {
      return this.#headers('column')
    }
  }
