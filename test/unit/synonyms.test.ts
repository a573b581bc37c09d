import { expect, test } from 'vitest'
import { explain } from '../../lib/common/rules'
import { checkDescription } from '../../lib/description/schema/checks'

const get = () => 0

test.each([
  [{ label: 'Volume' }, 'name'],
  [{ 'aria-label': 'Volume' }, 'name'],
  [{ accessibleName: 'Volume' }, 'name'],
  [{ tooltipText: 'Turn it' }, 'description'],
  [{ ariaLive: 'polite' }, 'live'],
  [{ 'aria-activedescendant': 0 }, 'activeChild'],
  [{ checked: true }, 'states.checked'],
  [{ sensitive: false }, 'states.disabled'],
  [{ 'aria-labelledby': 'id' }, 'relations.labelledBy'],
  [{ level: 2 }, 'attributes.level'],
  [{ valueNow: 2 }, 'value.get'],
  [{ value: { get, upper: 2 } }, 'max'],
  [{ text: { get, cursor: 2 } }, 'caret'],
  [{ states: { visible: true } }, 'hidden'],
  [{ relations: { 'controller-for': 'id' } }, 'controls'],
  [{ actions: [{ name: 'click', callback: get }] }, 'run'],
  [{ children: [{ role: 'option', label: 'One' }] }, 'name'],
  [{ role: 'push button' }, 'button'],
  [{ role: 'entry' }, 'textbox'],
  [{ role: 'scale' }, 'slider'],
  [{ layr: 'widget' }, 'layer'],
])('%j suggests %s', (description, word) => {
  expect(explain('', checkDescription(description))).toContain(`; did you mean "${word}"?`)
})
