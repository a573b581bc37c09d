// The errors for descriptions whose keys could not work.
import { expect, test } from 'vitest'
import { explain } from '../../../lib/common/rules'
import { checkKeyboard } from '../../../lib/description/keyboard/needs'
import { checkDescription } from '../../../lib/description/schema/checks'
import { action, activeIn, partsOf } from './support'

function complaintAbout(description) {
  const found = checkDescription(description) ?? checkKeyboard(description)
  return found && explain('', found)
}

const run = () => undefined
const popup = { get: run, open: run, close: run }
const buttons = partsOf('button', ['OK', 'Cancel'], () => ({ actions: action(run) }))
const shapes = [{ role: 'image', bounds: { x: 0, y: 0, width: 9, height: 9 } }]
const picture = { role: 'canvas', keyboard: true, navigation: 'spatial', children: shapes, ...activeIn({}) }

test.each([
  [{ ...picture, keyboard: undefined }, 'needs keyboard: true, or else navigation does nothing'],
  [{ ...picture, setActiveChild: undefined }, 'needs setActiveChild, so that the arrows can move'],
  [{ ...picture, children: undefined }, 'needs children, or else navigation: "spatial" does nothing'],
  [{ ...picture, children: [{ role: 'image' }] }, 'needs bounds on its children'],
  [{ ...picture, role: 'menu' }, 'the role menu has its own use for the arrows'],
  [{ ...picture, children: [{ role: 'group', children: shapes }] }, 'and setActiveChild in children[0]'],
  [{ role: 'listbox', moveChild: run }, 'needs keyboard: true, or else moveChild does nothing'],
  [
    { role: 'list', keyboard: true, children: shapes, moveChild: run },
    'so that moveChild can keep the focus',
  ],
  [
    { keyboard: true, table: { rows: 1, columns: 1, cell: run }, moveChild: run },
    'a table has keys of its own',
  ],
  [{ keys: { 'Cmd+D': run } }, 'keys has "Cmd+D", but "Cmd" is not on every system; write Primary'],
  [{ keys: { Dwon: run } }, 'did you mean "Down"?'],
  [{ keys: { 'Alt+D': run, 'option+d': run } }, 'which are the same keys'],
  [{ keys: { F2: 'rename' } }, 'keys["F2"] is "rename"; it must be a function'],
  [{ role: 'button', popup: { get: run, open: run } }, 'popup.close is missing'],
  [{ role: 'combobox', keyboard: true, popup }, 'needs text.get'],
  [{ role: 'listbox', contextMenu: popup }, 'needs keyboard: true, or else contextMenu does nothing'],
  [
    { children: [{ role: 'dialog', dismiss: run }] },
    'needs keyboard: true, or else children[0].dismiss does nothing',
  ],
  [{ role: 'textbox', text: { keyboard: true, get: '' } }, 'needs text.caret and text.setCaret'],
  [
    { role: 'dialog', keyboard: true, children: buttons, activeChild: 0, dismiss: run },
    'needs setActiveChild, so that Tab can',
  ],
  [{ keyboard: true, tabStops: true, children: { count: 1, at: run } }, 'lazy children are never Tab stops'],
  [
    { keyboard: true, children: [{ role: 'dialog', states: { modal: true }, children: buttons }] },
    'children[0] needs activeChild and setActiveChild',
  ],
])('%j is refused: %s', (description, message) => {
  expect(complaintAbout(description)).toContain(message)
})

test.each([
  picture,
  { role: 'button', keyboard: true, popup },
  { role: 'canvas', keys: { Left: run, Tab: run } },
  {
    keyboard: true,
    children: [{ role: 'dialog', states: { modal: true }, children: buttons, ...activeIn({}) }],
  },
])('%j needs nothing more', (description) => {
  expect(complaintAbout(description)).toBeUndefined()
})
