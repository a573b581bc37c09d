import { countColumns, countRows, fetchCell } from '../../description/wide-rows'
import {
  gridOf,
  indexOfCell,
  isCellSelected,
  isLineSelected,
  selectedLines,
  spanAt,
  spanAtIndex,
} from '../../description/cells'
import type { Grid } from '../../description/children/list-as-table'
import type { Axis } from '../../description/children/table-axes'
import type { LineProperty } from '../../description/events'
import type { AccessibleLike } from '../accessible'
import { send } from '../signals'
import { tableSize } from '../slots/table'
import { unguarded } from '../slots/guards'
import { implementing } from '../subclass/implementing'
import { type Described, type Feature, peerOf, store, storedIn } from './described'

export function headerOf(table: Described, axis: Axis, index: number): AccessibleLike | null {
  return storedIn(table, `${axis}-header ${index}`) ?? peerOf(gridOf(table.node)?.header(axis, index))
}

export function tellOfLine(table: Described, property: LineProperty, index: number): void {
  const name = `accessible-table-${property}` as const
  send(table, `property-change::${name}`, { name, value: index })
}

export function tellOfTitle(table: Described, kind: 'caption' | 'summary'): void {
  table.notify(kind === 'caption' ? 'accessible-table-caption-object' : 'accessible-table-summary')
}

export const withTable: Feature = (Base) =>
  class DescribedTable extends implementing(Base, 'Table') {
    static readonly [unguarded] = ['table_refAt', 'table_getRowAtIndex', 'table_getColumnAtIndex']

    get #table(): Grid | undefined {
      return gridOf(this.node)
    }

    #title(kind: 'caption' | 'summary'): AccessibleLike | null {
      return storedIn(this, kind) ?? peerOf(this.#table?.title(kind))
    }

    #setTitle(kind: 'caption' | 'summary', title: AccessibleLike | null): void {
      store(this, kind, title)
      tellOfTitle(this, kind)
    }

    #description(axis: Axis, index: number): string | null {
      return storedIn(this, `${axis}-description ${index}`) ?? this.#table?.describeLine(axis, index) ?? null
    }

    #setLine(property: LineProperty, index: number, value: unknown): void {
      store(this, `${property} ${index}`, value)
      tellOfLine(this, property, index)
    }

    [tableSize](axis: Axis): number {
      return this.#table?.size(axis) ?? 0
    }

    override table_getNRows(): number {
      return countRows(this.node)
    }

    override table_getNColumns(): number {
      return countColumns(this.node)
    }

    override table_refAt(row: number, column: number): AccessibleLike | null {
      return peerOf(fetchCell(this.node, row, column))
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
      return headerOf(this, 'row', row)
    }

    override table_getColumnHeader(column: number): AccessibleLike | null {
      return headerOf(this, 'column', column)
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
      return this.#table?.select('row', row, true) ?? false
    }

    override table_removeRowSelection(row: number): boolean {
      return this.#table?.select('row', row, false) ?? false
    }

    override table_addColumnSelection(column: number): boolean {
      return this.#table?.select('column', column, true) ?? false
    }

    override table_removeColumnSelection(column: number): boolean {
      return this.#table?.select('column', column, false) ?? false
    }
  }
