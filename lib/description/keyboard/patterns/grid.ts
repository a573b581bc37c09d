import { runAction } from '../../queries/action'
import { findCheckAction, headerRow } from '../../schema/cells'
import { readActions } from '../../tree/readings'
import { isSortable, sortBy } from '../../tree/sorting'
import { type Bindings, type Pattern, unhandled } from '../bindings'
import { activate, focusCell, hasAction } from '../commands'
import { GridSelection } from '../grid-selection'
import type { Item } from '../item'
import { GridNavigator } from '../navigation'
import { bindInsideCell, enterCell, isWidget, typeIntoCell } from './cell'
import { bindTreeGrid } from './treegrid'

/** Runs the action that checks a cell. */
function toggleChecked(cell: Item): unknown {
  if (!cell.isUsable || cell.state('readonly')) return undefined
  const index = findCheckAction(readActions(cell.node), cell.state('expanded') !== undefined)
  return index >= 0 ? runAction(cell.node, index) : cell.reportMissing('an action named "check"')
}

/** The keys of a table that has an active cell. */
export const grid: Pattern = (item, context): Bindings => {
  const cells = new GridNavigator(item, context)
  const selection = new GridSelection(cells)
  const { current } = cells

  const goTo = (target: Item | undefined): unknown => focusCell(cells, target) && selection.saveAnchors()
  const ifSelected = (isSelected: boolean): unknown => (isSelected ? selection.saveAnchors() : unhandled)
  const tabTo = (direction: 1 | -1): unknown => {
    const target = item.description.tabStops ? cells.findInRow(direction, isWidget) : undefined
    return target ? goTo(target) : unhandled
  }
  const isSingleColumn = item.size('column') === 1

  const moves: Bindings = {
    Right: () => goTo(cells.getCellRightOf()),
    Left: () => goTo(cells.getCellLeftOf()),
    Down: () => goTo(cells.getCellBelow() ?? (current ? undefined : cells.getHeaderAbove())),
    Up: () => goTo(cells.getCellAbove() ?? cells.getHeaderAbove()),
    PageDown: () => goTo(cells.getCellPageBelow()),
    PageUp: () => goTo(cells.getCellPageAbove()),
    Home: () => goTo(isSingleColumn ? cells.getFirstCell() : cells.getFirstCellInRow()),
    End: () => goTo(isSingleColumn ? cells.getLastCell() : cells.getLastCellInRow()),
    'Primary+Home': () => goTo(cells.getFirstCell()),
    'Primary+End': () => goTo(cells.getLastCell()),
    'Primary+Right': () => goTo(cells.getLastCellInRow()),
    'Primary+Left': () => goTo(cells.getFirstCellInRow()),
    'Primary+Down': () => goTo(cells.getLastCellInColumn()),
    'Primary+Up': () => goTo(cells.getFirstCellInColumn()),
  }

  const inside = current && bindInsideCell(current, context)
  // The moves are still taken, or the toolkit would carry the focus out of the widget.
  if (inside)
    return { ...Object.fromEntries(Object.keys(moves).map((chord) => [chord, () => true])), ...inside }

  const isSorter = current?.position.row === headerRow && isSortable(item.node)
  const run = (otherwise: () => unknown): unknown => {
    if (isSorter) return current.isUsable && sortBy(item.node, current.position.column)
    return current && hasAction(current) ? activate(current) : otherwise()
  }
  const select = (): unknown => ifSelected(selection.toggle())
  const isCheckable = !isSorter && current?.state('checked') !== undefined && hasAction(current)

  return {
    ...moves,
    Tab: () => tabTo(1),
    'Shift+Tab': () => tabTo(-1),
    Enter: () => run(() => enterCell(current, context)),
    F2: () => enterCell(current, context),
    Character: () => typeIntoCell(current, context),
    Space: () => (isCheckable ? toggleChecked(current) : run(select)),
    'Shift+Space': () => ifSelected(selection.selectLine('row')),
    'Primary+Space': () => ifSelected(selection.selectLine('column')),
    'Primary+A': () => ifSelected(selection.selectAll()),
    'Shift+Right': () => selection.extendTo(cells.getCellRightOf(), 'column'),
    'Shift+Left': () => selection.extendTo(cells.getCellLeftOf(), 'column'),
    'Shift+Down': () => selection.extendTo(cells.getCellBelow(), 'row'),
    'Shift+Up': () => selection.extendTo(cells.getCellAbove(), 'row'),
    'Shift+PageDown': () => selection.extendTo(cells.getCellPageBelow(), 'row'),
    'Shift+PageUp': () => selection.extendTo(cells.getCellPageAbove(), 'row'),
    'Shift+Home': () => selection.extendTo(cells.getFirstCellInRow(), 'column'),
    'Shift+End': () => selection.extendTo(cells.getLastCellInRow(), 'column'),
    'Primary+Shift+Home': () => selection.extendTo(cells.getFirstCell(), 'row'),
    'Primary+Shift+End': () => selection.extendTo(cells.getLastCell(), 'row'),
    ...(item.role === 'treegrid' && bindTreeGrid(cells, goTo)),
  }
}
