// What Orca says of selections, check marks, containers' help and tooltips. Each thing must be said once.
import { expect, test } from 'vitest'
import { useOrca } from '../support/orca'
import { useToolkit } from './support'

const app = useToolkit()
const { open, pressUntilSaid } = useOrca(app)

const facts =
  /Row \d+|(?:not |un|all |none |all items )?selected|(?:not |partially )?checked|multi-select|(?:About|Help for|Tip) \w+/g

/** Each step is a key and the facts that are said for it, in any order. A late repeat fails the next step. */
async function expectFacts(...steps: [key: string, ...said: string[]][]) {
  for (const [index, [key, ...expected]] of steps.entries()) {
    const patterns = expected.map((fact) => new RegExp(fact.replace('not ', '(not |un)')))
    const said = await pressUntilSaid(key, ...patterns)
    const heard = (said.match(facts) ?? []).map((fact) => fact.replace(/^un/, 'not '))
    expect.soft(heard.sort(), `step ${index + 1}, ${key}: ${said}`).toEqual(expected.sort())
  }
}

const showItems = (role, count, { checks = false } = {}) =>
  open(
    'Start',
    (role, count, checks) => {
      const m = { active: 0, selected: [], checked: [] }
      const at = (index) => ({
        role: role === 'tree' ? 'treeitem' : 'option',
        name: `Row ${index}`,
        states: { checked: checks ? !!m.checked[index] : undefined },
        actions: [{ name: 'check', run: () => void (m.checked[index] = !m.checked[index]) }],
      })
      const list = drawn({
        role,
        name: 'Rows',
        keyboard: true,
        children: count > 1000 ? { count, at } : () => Array.from({ length: count }, (_, index) => at(index)),
        activeChild: () => m.active,
        setActiveChild: (index) => void (m.active = index),
        selection: checks
          ? undefined
          : { multiple: true, get: () => m.selected, set: (to) => void (m.selected = to) },
      })
      show(drawn({ role: 'button', name: 'Start' }), list).grabFocus()
    },
    role,
    count,
    checks,
  )

test.each([
  ['listbox', 200],
  ['listbox', 100_000],
  ['tree', 8],
])('every key that selects in a %s of %i says the new selection', async (role, count) => {
  await showItems(role, count)
  await expectFacts(
    ['Tab', 'Row 0', 'not selected', ...(role === 'tree' ? [] : ['multi-select'])],
    ['space', 'selected'],
    ['shift+Down', 'Row 1', 'selected'],
    ['space', 'not selected'],
    ['ctrl+space', 'selected'],
    ['Down', 'Row 2', 'not selected'],
    ['shift+space', 'selected'],
    ['shift+Up', 'Row 1', 'not selected'],
    ['ctrl+a', 'all selected'],
    ['space', 'not selected'],
    ['ctrl+a', 'all selected'],
    ['End', `Row ${count - 1}`],
    ['ctrl+shift+a', 'none selected'],
    ['Up', `Row ${count - 2}`, 'not selected'],
  )
})

test.each([
  ['listbox', 100_000],
  ['tree', 8],
])('the check marks of a %s of %i are spoken', async (role, count) => {
  await showItems(role, count, { checks: true })
  await expectFacts(
    ['Tab', 'Row 0', 'not checked'],
    ['space', 'checked'],
    ['space', 'not checked'],
    ['space', 'checked'],
    ['Down', 'Row 1', 'not checked'],
    ['Up', 'Row 0', 'checked'],
  )
})

test("a container's description and help are said on entering it, and not on a move inside", async () => {
  const roles = {
    listbox: 'option',
    list: 'listitem',
    tree: 'treeitem',
    toolbar: 'button',
    tablist: 'tab',
    radiogroup: 'radio',
    group: 'button',
    feed: 'article',
    grid: 'cell',
  }
  await open(
    'Start',
    (roles) => {
      const containers = Object.entries(roles).map(([role, itemRole]) => {
        const m = { row: 0, column: 0 }
        const part = (index) => ({
          role: itemRole,
          name: `Row ${index}`,
          actions: [{ name: 'click', run() {} }],
        })
        const parts =
          role === 'grid'
            ? {
                table: {
                  rows: 2,
                  columns: 1,
                  cell: part,
                  activeCell: () => m,
                  setActiveCell: (row) => void (m.row = row),
                },
              }
            : {
                children: [part(0), part(1)],
                activeChild: () => m.row,
                setActiveChild: (row) => void (m.row = row),
              }
        const words = { name: 'Things', description: `About ${role}`, helpText: `Help for ${role}` }
        return drawn({ role, keyboard: true, ...words, ...parts }, { heightRequest: 20 })
      })
      show(drawn({ role: 'button', name: 'Start' }), ...containers).grabFocus()
    },
    roles,
  )
  const state = (role) => (role === 'radiogroup' ? ['not selected'] : [])
  const entering = (key, role, row) => [
    key,
    `Row ${row}`,
    `About ${role}`,
    `Help for ${role}`,
    ...state(role),
  ]
  await expectFacts(
    ...Object.keys(roles).flatMap((role) => [
      entering('Tab', role, 0),
      [role === 'grid' ? 'Down' : 'End', 'Row 1', ...state(role)],
    ]),
    entering('shift+Tab', 'feed', 1),
    entering('Tab', 'grid', 1),
    ['Up', 'Row 0'],
  )
})

test('a tooltip is said with a widget or a part, and in place of a missing name', async () => {
  await open('Start', () => {
    const buttons = [
      { name: 'Row 0', description: 'About one', helpText: 'Help for one', tooltip: 'Tip one' },
      { name: 'Row 1', tooltip: 'Row 1' },
      { tooltip: 'Tip three' },
    ].map((words) => ({ role: 'button', actions: [{ name: 'click', run() {} }], ...words }))
    let active = 0
    const group = {
      role: 'group',
      keyboard: true,
      children: buttons,
      activeChild: () => active,
      setActiveChild: (index) => void (active = index),
    }
    const widgets = [...buttons, group].map((each) => drawn(each, { heightRequest: 20 }))
    show(drawn({ role: 'button', name: 'Start' }), ...widgets).grabFocus()
  })
  const steps = [
    ['Tab', 'Row 0', 'About one', 'Help for one', 'Tip one'],
    ['Tab', 'Row 1'],
    ['Tab', 'Tip three'],
  ]
  await expectFacts(...steps, ...steps)
})
