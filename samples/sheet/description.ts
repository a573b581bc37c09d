// Seventeen billion cells, of which only those that a client asks about are ever described.
import type { Description, Part } from 'gtk-access/gtk3'
import { cellName, columnName, columns, rows, type Sheet } from './model'

interface SheetWidget {
  readonly view: { readonly sheet: Sheet }
}

function placed(sheet: Sheet, row: number, column: number): Description<SheetWidget> {
  return { bounds: sheet.boundsOf(row, column), states: { offscreen: !sheet.isInView(row, column) } }
}

const grid: Part<SheetWidget> = {
  role: 'grid',
  name: 'Sheet 1',
  table: {
    rows,
    columns,
    cell(row, column) {
      const value = this.view.sheet.valueAt(row, column)
      return {
        ...placed(this.view.sheet, row, column),
        name: cellName(row, column),
        text: { get: value },
        scrollTo: () => this.view.sheet.reveal(row, column),
      }
    },
    columnHeader(column) {
      return { ...placed(this.view.sheet, -1, column), name: columnName(column) }
    },
    rowHeader(row) {
      return { ...placed(this.view.sheet, row, -1), name: String(row + 1) }
    },
    cellAt(x, y) {
      return this.view.sheet.cellAt(x, y)
    },
    activeCell() {
      return this.view.sheet.active
    },
    setActiveCell(row, column) {
      this.view.sheet.moveTo(row, column)
    },
  },
}

// In a spreadsheet document Orca says one cell, where in any other table it reads the row.
export const sheetDescription: Description<SheetWidget> = {
  role: 'document-spreadsheet',
  name: 'Budget',
  keyboard: true,
  children: [grid],
  activeChild: 0,
}

/** It changes with each column, so it is read only when asked for. */
export const statusDescription: Description<unknown> = { role: 'status', live: 'off' }
