// The keys that a tree grid adds to a grid's.
import { runAction } from '../../queries/action'
import { maxSelected } from '../../queries/selection'
import { findCheckAction } from '../../schema/cells'
import { readOrdinal, skimCell } from '../../tree/reader'
import { readActions } from '../../tree/readings'
import { levelOfCell, treeColumnOf } from '../../tree/tree-cells'
import type { Bindings } from '../bindings'
import type { Item } from '../item'
import type { GridNavigator } from '../navigation'
import { anExpandAction, findExpandAction } from '../needs'

/** The index of the action that expands or collapses a cell. A `toggle` that checks the cell is not that. */
function expandActionOf(cell: Item, expanded: boolean): number {
  const actions = readActions(cell.node)
  const check = cell.state('checked') === undefined ? -1 : findCheckAction(actions, true)
  return findExpandAction(
    actions.map((action, index) => (index === check ? { name: '' } : action)),
    expanded,
  )
}

function setExpanded(cell: Item, expanded: boolean): boolean {
  const index = expandActionOf(cell, expanded)
  return index >= 0 ? runAction(cell.node, index) : cell.reportMissing(anExpandAction(expanded))
}

/** The cell in the same column of the parent row. The search reads no more rows than selecting a range does. */
function getParentCell({ grid, current }: GridNavigator): Item | undefined {
  const [from, column] = [current?.position ?? { row: -1, column: 0 }, treeColumnOf(grid.node)]
  if (from.row < 0 || column < 0) return undefined
  let level: number | undefined
  for (let row = from.row, room = maxSelected; row >= 0 && room > 0; room--) {
    const part = skimCell(grid.node, row, column)
    const found = part && levelOfCell(grid.node, part, column)
    if (row === from.row) level = found
    if (level === undefined || level === 1) return undefined
    if (found !== undefined && found < level) {
      const parent = grid.cell(row, from.column)
      return parent?.isFocusable ? parent : undefined
    }
    // A row's earlier siblings lie between it and its parent.
    row -= (part && readOrdinal(grid.node, part, 'posinset')) ?? 1
  }
  return undefined
}

export function bindTreeGrid(cells: GridNavigator, goTo: (target: Item | undefined) => unknown): Bindings {
  const { current } = cells
  const isExpanded = current?.isUsable && !current.state('haspopup') ? current.state('expanded') : undefined
  const bindings: Bindings = {
    Left: () => goTo(cells.getCellLeftOf() ?? getParentCell(cells)),
    'Primary+Home': () => goTo(cells.getFirstCellInColumn()),
    'Primary+End': () => goTo(cells.getLastCellInColumn()),
  }
  if (!current || isExpanded === undefined) return bindings
  const toggle = (): unknown => setExpanded(current, !isExpanded)
  // Enter is the first action's, if that has nothing to do with expanding or checking.
  const [first] = readActions(current.node)
  const isFirstOwn = first && !/^(expand|collapse|toggle|check)\b/i.test(first.name)
  return { ...bindings, [isExpanded ? 'Left' : 'Right']: toggle, ...(!isFirstOwn && { Enter: toggle }) }
}
