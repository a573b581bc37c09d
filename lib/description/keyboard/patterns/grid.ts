import { activate, activateOrPass, hasAction, setExpanded } from '../commands'
import { Cells } from '../cells'
import { GridSelecting } from '../grid-selecting'
import type { Item } from '../item'
import { type Bindings, pass, type Pattern } from '../pattern'

export const grid: Pattern = (item, press): Bindings => {
  const cells = new Cells(item, press)
  const selecting = new GridSelecting(cells)
  const { current } = cells

  const goTo = (target: Item | undefined): unknown => cells.moveTo(target) && selecting.remember()
  const extendTo = (target: Item | undefined, axis: 'row' | 'column'): void => selecting.extend(target, axis)
  const orPass = (isSelected: boolean): unknown => (isSelected ? selecting.remember() : pass)
  const expandOr = (expanded: boolean, move: () => void): unknown =>
    item.role === 'treegrid' && current?.isUsable && current.state('expanded') === !expanded
      ? setExpanded(current, expanded)
      : move()

  return {
    Right: () => expandOr(true, () => goTo(cells.step('column', 1))),
    Left: () => expandOr(false, () => goTo(cells.step('column', -1))),
    Down: () => goTo(cells.step('row', 1)),
    Up: () => goTo(cells.step('row', -1)),
    PageDown: () => goTo(cells.page(1)),
    PageUp: () => goTo(cells.page(-1)),
    Home: () => goTo(cells.end('column', -1)),
    End: () => goTo(cells.end('column', 1)),
    'Primary+Home': () => goTo(cells.corner(-1)),
    'Primary+End': () => goTo(cells.corner(1)),
    'Primary+Right': () => goTo(cells.end('column', 1)),
    'Primary+Left': () => goTo(cells.end('column', -1)),
    'Primary+Down': () => goTo(cells.end('row', 1)),
    'Primary+Up': () => goTo(cells.end('row', -1)),

    Enter: () => activateOrPass(current),
    Space: () => (current && hasAction(current) ? activate(current) : orPass(selecting.toggle())),
    'Shift+Space': () => orPass(selecting.line('row')),
    'Primary+Space': () => orPass(selecting.line('column')),
    'Primary+A': () => orPass(selecting.all()),
    'Shift+Right': () => extendTo(cells.step('column', 1), 'column'),
    'Shift+Left': () => extendTo(cells.step('column', -1), 'column'),
    'Shift+Down': () => extendTo(cells.step('row', 1), 'row'),
    'Shift+Up': () => extendTo(cells.step('row', -1), 'row'),
    'Shift+PageDown': () => extendTo(cells.page(1), 'row'),
    'Shift+PageUp': () => extendTo(cells.page(-1), 'row'),
    'Shift+Home': () => extendTo(cells.end('column', -1), 'column'),
    'Shift+End': () => extendTo(cells.end('column', 1), 'column'),
    'Primary+Shift+Home': () => extendTo(cells.corner(-1), 'row'),
    'Primary+Shift+End': () => extendTo(cells.corner(1), 'row'),
  }
}
