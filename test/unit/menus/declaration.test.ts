import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { MenuModel } from '../../../lib/app/menu/menu-model'

let menu: any

const file = (...items: unknown[]) => [{ id: 'file', label: 'File', items }]
const ids = (id: string) => menu.get(id).items.map((item: any) => item.id)

beforeEach(() => {
  menu = new MenuModel('bar', { focusContext: () => undefined, quit() {} })
  const radio = (id: string, checked = false) => ({ id, type: 'radio', label: id, checked })
  menu.set([
    ...file(
      { id: 'open', label: 'Open', shortcut: 'Primary+O' },
      { id: 'recent', label: 'Recent', items: [] },
    ),
    {
      id: 'view',
      label: 'View',
      items: [radio('a', true), radio('b'), { id: 'line', type: 'separator' }, radio('c', true)],
    },
  ])
})

test.each([
  'Primary+S',
  'shift + primary + s',
  'F12',
  'Ctrl+Option+PageUp',
  'Primary++',
  'Primary+Plus',
  'Primary+Left',
])('%s is a shortcut', (shortcut) => {
  menu.update('open', { shortcut })
  expect(menu.get('open').shortcut).toBe(shortcut)
})

test.each([
  ['', /it has no key/],
  ['Primary+', /it has no key/],
  ['Primary+Shift', /it has no key/],
  ['Cmd+S', /write Primary/],
  ['Hyper+S', /"Hyper" is not a modifier/],
  ['Primary+Delte', /did you mean "Delete"/],
  ['Primary+constructor', /is not a key/],
  ['Shift+Shift+S', /repeats a modifier/],
  ['<Control>s', /GTK spelling/],
  ['Control+Tab', /keeps Tab/],
  ['Left', /add a modifier/],
])('%j is not', (shortcut, cause) => {
  expect(() => menu.update('open', { shortcut })).toThrow(
    new RegExp(`^Menu item "File" > "Open": the shortcut .*${cause.source}`),
  )
})

const loop: any = { label: 'Loop', items: [] }
loop.items.push(loop)

test.each<[unknown, RegExp]>([
  [
    file({ id: 'x', label: 'A' }, { label: 'B', items: [{ id: 'x', label: 'C' }] }),
    /"B" > "C": the id "x" already belongs to "File" > "A"/,
  ],
  [
    file({ label: 'A', shortcut: 'Control+q' }, { role: 'quit' }),
    /the shortcut "Primary\+Q" already belongs to "File" > "A"/,
  ],
  [file({ role: 'about' }, { role: 'about' }), /the role about already belongs/],
  [file({ role: 'preference' }), /did you mean "preferences"/],
  [file({ role: 'help', items: [] }), /for a menu of the bar/],
  [file({ role: 'quit', run() {} }), /use onQuit/],
  [file({ role: 'close', run() {} }), /does its own work/],
  [
    file({ role: 'copy' }, { label: 'A', shortcut: 'Primary+C' }),
    /"Primary\+C" already belongs to "File" > "copy"/,
  ],
  [file({ label: 'A', macShortcut: 'Cmd+A' }), /write Primary/],
  [file({ label: 'A', macShortcut: false }), /its macShortcut is false; it must be a string/],
  [file({ role: 'fullscreen' }, { label: 'A', macShortcut: 'Primary+Control+F' }), /they clash on macOS/],
  [
    file({ label: 'A', shortcut: 'Primary+F' }, { label: 'B', shortcut: 'Control+Primary+F' }),
    /as its macShortcut/,
  ],
  [file({ lable: 'A' }), /no field "lable"; did you mean "label"/],
  [file({ label: ' ' }), /it has no label/],
  [file({ label: 3 }), /its label is 3; it must be a string/],
  [file({ label: 'A', run: 'a' }), /it must be a function/],
  [file({ label: 'A', checked: true }), /add type: 'check' or 'radio'/],
  [file({ label: 'A', type: 'checkbox' }), /no type "checkbox"/],
  [file({ label: 'A', mnemonic: 'Ab' }), /one letter or digit/],
  [file(null), /"File" > #0: it is null/],
  [
    file(...['A', 'B'].map((label) => ({ type: 'radio', label, checked: true }))),
    /"A" and "B" are checked in one radio group/,
  ],
  [[{ label: 'A' }], /the bar can hold only submenus/],
  [[loop], /does one contain itself/],
  [{}, /pass an array/],
])('a bad declaration is refused whole (%#)', (items, message) => {
  const before = menu.items
  expect(() => menu.set(items)).toThrow(message)
  expect(menu.items).toBe(before)
})

test('a shortcut can differ by system', () => {
  const items = file(
    { label: 'Find', shortcut: 'Primary+F' },
    { label: 'Full', shortcut: 'F11', macShortcut: 'Control+Primary+F' },
  )
  menu.set(items)
  expect(menu.items).toEqual(items)
})

test('a shortcut that macOS keeps gets one warning', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  menu.set(file({ role: 'quit' }, { label: 'Replace', shortcut: 'Primary+H', macShortcut: 'Primary+Alt+F' }))
  expect(warn).not.toHaveBeenCalled()
  menu.set(file({ label: 'Replace', shortcut: 'Primary+H' }, { label: 'History', shortcut: 'Primary+Alt+H' }))
  menu.set(menu.items)
  expect(warn.mock.calls.map(([message]) => message)).toEqual([
    expect.stringMatching(/"Replace": macOS keeps the shortcut "Primary\+H" for Hide; .*macShortcut/),
    expect.stringMatching(/"History": .* for Hide Others/),
  ])
})

test('edits do what they say', () => {
  menu.insert({ id: 'new', label: 'New' }, { parent: 'file', index: 1 })
  expect(ids('file')).toEqual(['open', 'new', 'recent'])
  menu.move('open', {})
  expect(ids('file')).toEqual(['new', 'recent', 'open'])
  menu.move('new', { parent: 'recent' })
  expect([ids('file'), ids('recent')]).toEqual([['recent', 'open'], ['new']])
  menu.move('new', { parent: 'file', index: 0 })
  menu.remove('recent')
  menu.update('open', { shortcut: undefined, enabled: false })
  expect(menu.get('file').items).toEqual([
    { id: 'new', label: 'New' },
    { id: 'open', label: 'Open', enabled: false },
  ])
})

test('each run of radio items keeps one checked', () => {
  const checked = () => [...'abc'].filter((id) => menu.get(id).checked).join('')
  menu.update('b', { checked: true })
  expect(checked()).toBe('bc')
  menu.remove('line')
  expect(checked()).toBe('b')
})

test('bad edits are refused', () => {
  expect(() => menu.update('opne', {})).toThrow(/did you mean "open"/)
  expect(() => menu.update('open', null)).toThrow(/must be an object/)
  expect(() => menu.update('recent', { items: 'a' })).toThrow(/pass an array/)
  expect(() => menu.update('recent', { items: [null] })).toThrow(/it is null/)
  expect(() => menu.insert(menu.get('open'), { parent: 'view' })).toThrow(/the id "open" already belongs/)
  expect(() => menu.insert({ label: 'A' }, { parent: 'open' })).toThrow(/not a submenu/)
  expect(() => menu.move('open', { index: 2 })).toThrow(/from 0 to 1/)
  expect(() => menu.move('file', { parent: 'recent' })).toThrow(/inside itself/)
})

test('the declaration is a frozen copy', () => {
  const item = { id: 'x', label: 'Before' }
  menu.insert(item, { parent: 'file' })
  item.label = 'After'
  expect(menu.get('x').label).toBe('Before')
  expect(() => (menu.get('x').label = 'After')).toThrow(TypeError)
})
