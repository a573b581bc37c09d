// Finds the cells that carry a tree grid's hierarchy: those in the column where the rows expand. The tree and the keys
// both ask here.
import { isCellRole } from '../schema/cells'
import type { AnyDescription } from '../schema/description'
import type { AccessibleNode } from './node'
import { readActiveCell, readOrdinal, readState, readTablePart } from './reader'

/** The column where the rows expand is looked for among this many. */
const maxLeadingColumns = 16

/** The level of a cell that shows itself to be in the hierarchy. One that expands a popup is not. */
function ownLevelOf(grid: AccessibleNode, cell: AnyDescription): number | undefined {
  const level = readOrdinal(grid, cell, 'level')
  if (level !== undefined) return level
  const states = grid.read('states', cell.states)
  const expands = readState(grid, states, 'expanded') !== undefined && !readState(grid, states, 'haspopup')
  return expands || cell.role === 'treeitem' ? 1 : undefined
}

function findTreeColumn(grid: AccessibleNode): number {
  for (const row of new Set([0, readActiveCell(grid)?.row ?? 0])) {
    for (let column = 0; column < maxLeadingColumns; column++) {
      const cell = readTablePart(grid, { kind: 'cell', row, column })
      if (cell && ownLevelOf(grid, cell) !== undefined) return column
    }
  }
  return -1
}

const columns = new WeakMap<AccessibleNode, { generation: number; column: number }>()

/** The column where a tree grid's rows expand, or -1 if it has no hierarchy. */
export function treeColumnOf(grid: AccessibleNode): number {
  const { generation } = grid.tree
  if (columns.get(grid)?.generation !== generation)
    columns.set(grid, { generation, column: grid.role() === 'treegrid' ? findTreeColumn(grid) : -1 })
  return columns.get(grid)?.column ?? -1
}

/** The level of a tree grid's cell, from 1. Undefined if it is not in the hierarchy, as an editor in its place is not. */
export function levelOfCell(grid: AccessibleNode, cell: AnyDescription, column: number): number | undefined {
  const level = ownLevelOf(grid, cell)
  return level ?? (column === treeColumnOf(grid) && isCellRole(grid.read('role', cell.role)) ? 1 : undefined)
}
