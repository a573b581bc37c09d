import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { onRealMac, startApp, useDesktop } from './support'

useDesktop()

const id = fc.constantFrom(...'abcdefghij')
const label = fc.constantFrom('One', 'Two', 'a_b', 'É<i>', '%s &')
const shortcut = fc.constantFrom(...'ABCDEFGJ').map((key) => `Primary+${key}`)
const rarelyFalse = fc.constantFrom(true, true, true, false)
const optional = <Fields extends object>(fields: Fields, ...required: string[]) =>
  fc.record(fields as any, { requiredKeys: required, noNullPrototype: true })

const common = { id, label, enabled: rarelyFalse, visible: rarelyFalse }
const leaf = fc.oneof(
  optional({ ...common, shortcut }, 'label'),
  optional(
    { ...common, shortcut, type: fc.constantFrom('check', 'radio'), checked: fc.boolean() },
    'label',
    'type',
  ),
  optional({ id, type: fc.constant('separator') }, 'type'),
  optional({ id, role: fc.constantFrom('about', 'preferences', 'quit') }, 'role'),
)
const submenu = optional({ ...common, items: fc.array(leaf, { maxLength: 3 }) }, 'id', 'label', 'items')
const roleMenu = optional(
  { id, role: fc.constantFrom('window', 'help'), items: fc.constant([]) },
  'id',
  'role',
  'items',
)
const position = optional({ parent: id, index: fc.nat(2) })
const edit = fc.oneof(
  fc.tuple(fc.constant('insert'), fc.oneof(leaf, submenu, roleMenu), position),
  { weight: 3, arbitrary: fc.tuple(fc.constant('move'), id, position) },
  {
    weight: 2,
    arbitrary: fc.tuple(
      fc.constant('update'),
      id,
      fc.oneof(
        optional({ label, enabled: rarelyFalse, visible: rarelyFalse }),
        optional({ shortcut: fc.option(shortcut, { nil: null }) }),
        optional({ checked: fc.boolean() }),
      ),
    ),
  },
  fc.tuple(fc.constant('remove'), id),
)
const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 4 }), { minLength: 4, maxLength: 10 })

const start = [
  {
    id: 'a',
    label: 'A',
    items: [
      { id: 'c', label: 'C' },
      { id: 'd', type: 'radio', label: 'D' },
      { id: 'e', type: 'radio', label: 'E', checked: true },
    ],
  },
  {
    id: 'b',
    label: 'B',
    items: [
      { id: 'f', role: 'about' },
      { id: 'g', type: 'separator' },
      { id: 'h', label: 'H', items: [] },
    ],
  },
]

/** Applies edits, and gives the declaration. One that is refused must have changed nothing. */
function applyEdits({ app }: any, edits: any[][]) {
  let applied = 0
  for (const [method, first, second] of edits) {
    const before = app.menu.items
    try {
      app.menu[method](first, second?.shortcut === null ? { shortcut: undefined } : second)
      applied++
    } catch (error: any) {
      if (app.menu.items !== before || !/^(Menu item|menu\.)/.test(error.message)) throw error
    }
  }
  return { items: app.menu.items, applied }
}

const defaults: any = {
  about: 'About',
  preferences: 'Preferences',
  quit: 'Quit',
  window: 'Window',
  help: 'Help',
}
const titleOf = (item: any) => item.label ?? defaults[item.role]
const isVisible = (item: any) => item.visible !== false
const tidy = (items: any[]) =>
  items
    .filter((item, index) => item !== '-' || (index > 0 && items[index - 1] !== '-'))
    .filter((item, index, all) => item !== '-' || index < all.length - 1)

/** What macOS should show for a declaration, worked out without the library. */
function expectedOnMac(declared: any[]) {
  const moved: any = {}
  const keyOf = (item: any) => item.shortcut?.toLowerCase().replace('primary', 'Command')
  function convert(items: any[], usable: boolean): any[] {
    return tidy(
      items.flatMap((item): any => {
        const isUsable = usable && item.enabled !== false && isVisible(item)
        const children = item.items && convert(item.items, isUsable)
        if (!isVisible(item)) return []
        if (item.type === 'separator') return '-'
        if (item.role && !item.items) {
          moved[item.role] = { item, isUsable }
          return []
        }
        const hadItems = item.items?.some((child: any) => isVisible(child) && child.type !== 'separator')
        if (hadItems && children.length === 0 && !item.role) return []
        const disabled = item.enabled === false || undefined
        return {
          title: titleOf(item),
          key: keyOf(item),
          disabled,
          checked: item.checked || undefined,
          role: item.role,
          items: children,
        }
      }),
    )
  }
  const bar = convert(declared, true)
  const { about, preferences } = moved
  const appMenu = [
    about && { title: 'About node', key: keyOf(about.item), disabled: !about.isUsable || undefined },
    preferences && {
      title: titleOf(preferences.item),
      key: keyOf(preferences.item) ?? 'Command+comma',
      disabled: !preferences.isUsable || undefined,
    },
  ].flatMap((item) => (item ? [item, '-'] : []))
  const ordered = [undefined, 'window', 'help'].flatMap((role) => bar.filter((menu) => menu.role === role))
  return { appMenu, bar: ordered }
}

function expectedInWindow(items: any[]): any[] {
  const convert = (item: any) =>
    item.type === 'separator'
      ? '-'
      : item.items
        ? { [titleOf(item)]: expectedInWindow(item.items) }
        : `${titleOf(item)}${item.checked ? ' on' : ''}`
  return tidy(items.filter(isVisible).map(convert))
}

function readGioMenu({ application }: any) {
  const attribute = (model: any, index: number, name: string) =>
    model.getItemAttributeValue(index, name, null)?.getString()[0]
  const each = (model: any, read: (index: number) => any) =>
    Array.from({ length: model.getNItems() }, (_, index) => read(index))
  const readSection = (model: any) =>
    each(model, (index) => {
      const title = attribute(model, index, 'label').replaceAll('__', '_')
      const submenu = model.getItemLink(index, 'submenu')
      if (submenu) return { [title]: readMenu(submenu) }
      const state = application
        .getActionState(attribute(model, index, 'action').slice('app.'.length))
        ?.print(false)
      return state === 'true' || state === "'on'" ? `${title} on` : title
    })
  const readMenu = (model: any): any[] =>
    each(model, (index) => ['-', ...readSection(model.getItemLink(index, 'section'))])
      .flat()
      .slice(1)
  return readMenu(application.getMenubar())
}

async function checkRandomEdits(options: any, check: (app: any, items: any[]) => Promise<void>) {
  const app = await startApp(options, (scope) => {
    scope.app = scope.macos.nativeApp(scope.application)
    scope.app.onActivate(() => scope.openWindow('One'))
  })
  let total = 0
  const property = fc.asyncProperty(batches, async (list) => {
    for (const edits of [[['set', start]], ...list]) {
      const { items, applied } = await app.run(applyEdits, edits)
      total += applied
      await check(app, items)
    }
  })
  await fc.assert(property, { seed: 6, numRuns: 80 })
  // Many random edits are rightly refused; enough must not be.
  expect(total).toBeGreaterThan(400)
}

describe.skipIf(onRealMac)('after random edits', () => {
  test("the stand-in's mirror equals the declaration", () =>
    checkRandomEdits({ gtk: 3, system: 'mac' }, async (app, items) => {
      const [appMenu, ...bar] = (await app.screen()).menubar
      expect({ appMenu: appMenu.items.slice(0, -7), bar }).toEqual(expectedOnMac(items))
    }))

  test("GTK 4's menu model equals the declaration", () =>
    checkRandomEdits({ gtk: 4 }, async (app, items) => {
      expect(await app.run(readGioMenu)).toEqual(expectedInWindow(items))
    }))
})
