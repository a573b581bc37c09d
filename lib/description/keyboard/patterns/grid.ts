import { type Bindings, type Pattern, unhandled } from '../bindings'
import { activate, activateIfPossible, focusCell, hasAction, setExpanded } from '../commands'
import { GridSelection } from '../grid-selection'
import type { Item } from '../item'
import { GridNavigator } from '../navigation'

/** The keys of a table that has an active cell. */
export const grid: Pattern = (item, context): Bindings => {
  const cells = new GridNavigator(item, context)
  const selection = new GridSelection(cells)
  const { current } = cells

  const goTo = (target: Item | undefined): unknown => focusCell(cells, target) && selection.saveAnchors()
  const ifSelected = (isSelected: boolean): unknown => (isSelected ? selection.saveAnchors() : unhandled)
  const expandOrGoTo = (expanded: boolean, getTarget: () => Item | undefined): unknown =>
    item.role === 'treegrid' && current?.isUsable && current.state('expanded') === !expanded
      ? setExpanded(current, expanded)
      : goTo(getTarget())

  return {
    Right: () => expandOrGoTo(true, cells.getCellRightOf),
    Left: () => expandOrGoTo(false, cells.getCellLeftOf),
    Down: () => goTo(cells.getCellBelow()),
    Up: () => goTo(cells.getCellAbove()),
    PageDown: () => goTo(cells.getCellPageBelow()),
    PageUp: () => goTo(cells.getCellPageAbove()),
    Home: () => goTo(cells.getFirstCellInRow()),
    End: () => goTo(cells.getLastCellInRow()),
    'Primary+Home': () => goTo(cells.getFirstCell()),
    'Primary+End': () => goTo(cells.getLastCell()),
    'Primary+Right': () => goTo(cells.getLastCellInRow()),
    'Primary+Left': () => goTo(cells.getFirstCellInRow()),
    'Primary+Down': () => goTo(cells.getLastCellInColumn()),
    'Primary+Up': () => goTo(cells.getFirstCellInColumn()),

    Enter: () => activateIfPossible(current),
    Space: () => (current && hasAction(current) ? activate(current) : ifSelected(selection.toggle())),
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
  }
}
