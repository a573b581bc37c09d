// Popups, modal parts and tree grids through GTK's public API.
import { expect, test } from 'vitest'
import { useFallback } from './support'

const { run, py, press, takeWarnings } = useFallback()

const expectFocus = (name) =>
  expect
    .poll(() => py`[node.name for node in walk(application()) if "focused" in states(node)]`)
    .toEqual([name])

test("a button's menu opens by a key or by its action, has the focus, and gives it back", async () => {
  await run(() => {
    globalThis.s = { isOpen: false, active: 0, ran: [] }
    const menu = {
      role: 'menu',
      name: 'Choices',
      children: ['Cut', 'Copy'].map((name) => ({
        role: 'menuitem',
        name,
        actions: [{ name: 'click', run: () => void s.ran.push(name) }],
      })),
      activeChild: () => s.active,
      setActiveChild: (index) => void (s.active = index),
    }
    const popup = {
      get: () => (s.isOpen ? menu : undefined),
      open: () => void (s.isOpen = true),
      close: () => void (s.isOpen = false),
    }
    show(drawn({ role: 'button', name: 'Subject', keyboard: true, popup })).grabFocus()
  })
  await press('Up')
  await expectFocus('Copy')
  expect(
    await py`node = find("Subject"); [relations(node), {"expanded", "has-popup"} - set(states(node))]`,
  ).toEqual([{ 'controller-for': ['Choices'] }, []])
  await press('Return')
  await expectFocus('Subject')
  expect([await run(() => s.ran), await py`[names(node), relations(node)]`]).toEqual([['Copy'], [[], {}]])
  await py`action = node.queryAction(); action.doAction([action.getName(at) for at in range(action.nActions)].index("click"))`
  await expect.poll(() => py`names(node)`).toEqual(['Choices'])
  expect((await takeWarnings()).map((warning) => warning.split(' ')[0])).toEqual(['setActiveChild'])
})

test('Tab visits the parts of a modal dialog and not their widgets, and Escape gives the focus back', async () => {
  await run(() => {
    const s = { isOpen: false, outer: 0, inner: 0 }
    const button = (name, run = () => {}) => ({ role: 'button', name, actions: [{ name: 'click', run }] })
    const dialog = {
      role: 'dialog',
      name: 'Export',
      states: { modal: true },
      children: [button('Save'), button('Cancel')],
      activeChild: () => s.inner,
      setActiveChild: (index) => void (s.inner = index),
      dismiss: () => void (s.isOpen = false),
    }
    const page = drawn({
      role: 'group',
      name: 'Subject',
      keyboard: true,
      children: () => [
        button('Open', () => void (s.isOpen = true)),
        button('Help'),
        ...(s.isOpen ? [dialog] : []),
      ],
      activeChild: () => s.outer,
      setActiveChild: (index) => void (s.outer = index),
    })
    show(page, new Gtk.Button({ label: 'After' })).grabFocus()
  })
  // prettier-ignore
  for (const [key, name] of [
    ['space', 'Save'], ['Tab', 'Cancel'], ['Tab', 'Save'], ['Escape', 'Open'], ['Tab', 'Help'], ['Tab', 'After'],
  ]) {
    await press(key)
    await expectFocus(name)
  }
  expect((await takeWarnings()).filter((warning) => !warning.startsWith('setActiveChild'))).toEqual([])
})

test("a tree grid's cells have levels, and a header sorts and says the order", async () => {
  await run(() => {
    const s = { cell: { row: 0, column: 0 }, order: undefined, isOpen: true }
    const folder = {
      name: 'Music',
      attributes: { level: 1 },
      states: { expanded: () => s.isOpen },
      actions: [{ name: 'toggle', run: () => void (s.isOpen = !s.isOpen) }],
    }
    const table = {
      rows: () => (s.isOpen ? 2 : 1),
      columns: 1,
      cell: (row) => (row === 0 ? folder : { name: 'Jazz', attributes: { level: 2 } }),
      columnHeader: () => 'Name',
      activeCell: () => s.cell,
      setActiveCell: (row, column) => void (s.cell = { row, column }),
      sort: { get: () => s.order, set: (order) => void (s.order = order) },
    }
    show(drawn({ role: 'treegrid', name: 'Subject', keyboard: true, table })).grabFocus()
  })
  await press('Down')
  await expectFocus('Jazz')
  expect(await py`"level:2" in find("Jazz", "table cell").getAttributes()`).toBe(true)
  await press('Up', 'Left')
  await expect.poll(() => py`[names(row) for row in find("Subject")]`).toEqual([['Name'], ['Music']])
  await press('Up', 'Return')
  await expectFocus('Name')
  await expect.poll(() => py`find("Subject")[0][0].description`).toBe('sorted ascending')
  expect((await takeWarnings()).filter((warning) => !/^(table.setActiveCell|role:)/.test(warning))).toEqual(
    [],
  )
})
