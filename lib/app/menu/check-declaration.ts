// Checks a menu's declaration. Each error names the item, the cause and the fix.
import { show } from '../../common/printable'
import { isObject } from '../../common/rules'
import { identityOf, type Shortcut } from '../../common/shortcut'
import { didYouMean } from '../../common/suggest'
import { isWindowRole, type Item, type Kind, kindOf, labelOf, radioGroups, roles, shortcutOf } from './item'
import { parseMenuShortcut } from './shortcut'

/** Where a menu is shown, which limits what it may hold. */
export type Place = 'bar' | 'dock'

const MAX_DEPTH = 16

const labelled = ['type', 'id', 'visible', 'label', 'mnemonic', 'enabled']
const choosable = [...labelled, 'shortcut', 'macShortcut', 'inAppMenu', 'whileModal', 'run']
const fieldsOf: Record<Kind, string[]> = {
  command: [...choosable, 'role'],
  check: [...choosable, 'checked'],
  radio: [...choosable, 'checked'],
  submenu: [...labelled, 'items', 'role'],
  separator: ['type', 'id', 'visible'],
}
const fieldTypes: Record<string, string> = {
  id: 'string',
  label: 'string',
  mnemonic: 'string',
  shortcut: 'string',
  macShortcut: 'string',
  inAppMenu: 'boolean',
  whileModal: 'boolean',
  role: 'string',
  enabled: 'boolean',
  visible: 'boolean',
  checked: 'boolean',
  run: 'function',
}

const suggest = (word: unknown, known: string[]): string =>
  (typeof word === 'string' && didYouMean(word, known)) || `; use one of ${known.join(', ')}`

function fieldProblem(item: Item): string | undefined {
  const kind = kindOf(item)
  const kinds = Object.keys(fieldsOf)
  if (!kinds.includes(kind)) return `there is no type ${show(kind)}${suggest(kind, kinds)}`
  for (const [field, value] of Object.entries(item)) {
    if (field === 'checked' && kind === 'command')
      return `only a toggle can be checked; add type: 'check' or 'radio'`
    if (!fieldsOf[kind].includes(field))
      return `a ${kind} has no field ${show(field)}${suggest(field, fieldsOf[kind])}`
    if (field === 'macShortcut' && value === null) continue
    const type = fieldTypes[field]
    if (type && typeof value !== type) return `its ${field} is ${show(value)}; it must be a ${type}`
  }
  return undefined
}

function roleProblem({ role, ...item }: Item, depth: number, place: Place): string | undefined {
  if (role === undefined) return undefined
  if (!Object.hasOwn(roles, role)) return `there is no role ${show(role)}${suggest(role, Object.keys(roles))}`
  if (place === 'dock') return "an item of the Dock's menu cannot have a role; remove it"
  if (role === 'window' || role === 'help') {
    return item.items && depth === 0
      ? undefined
      : `the role ${role} is for a menu of the bar; put it there, with items`
  }
  if (item.items) return `the role ${role} is for a plain item; remove the role or the items`
  if (role === 'quit' && (item.run || item.enabled === false)) {
    return 'Quit always asks the quit handler, and cannot be disabled or take a run; use onQuit'
  }
  if (isWindowRole(role) && item.run) return `the role ${role} does its own work; remove the role or the run`
  return undefined
}

function labelProblem(item: Item): string | undefined {
  if (item.type === 'separator') return undefined
  if (labelOf(item).trim() === '') return 'it has no label, so a screen reader would say nothing; give it one'
  if (item.mnemonic !== undefined && !/^[\p{L}\p{N}]$/u.test(item.mnemonic)) {
    return `its mnemonic is ${show(item.mnemonic)}; it must be one letter or digit`
  }
  return undefined
}

/** Checks a whole declaration, and returns a frozen copy that later changes to the original cannot reach. */
export function checkDeclaration(declared: unknown, place: Place): readonly Item[] {
  const owners = new Map<string, string>()
  const warnings: (() => void)[] = []
  const fault = (name: string, problem: string): Error => new TypeError(`Menu item ${name}: ${problem}`)

  function claim(key: string, what: string, name: string, fix = 'change one of them'): void {
    const owner = owners.get(key)
    if (owner !== undefined) throw fault(name, `${what} already belongs to ${owner}; ${fix}`)
    owners.set(key, name)
  }

  /** Checks an item's shortcut for one system. Both are always checked, so that a mistake shows on either. */
  function claimShortcut(item: Item, onMac: boolean, name: string): void {
    const text = shortcutOf(item, onMac)
    if (text === undefined) return
    if (place === 'dock') throw fault(name, 'the Dock has no shortcuts; remove it')
    let shortcut: Shortcut
    try {
      shortcut = parseMenuShortcut(text)
    } catch (error) {
      throw fault(name, `the shortcut ${show(text)} is not valid: ${(error as Error).message}`)
    }
    const identity = identityOf(shortcut, onMac)
    const fix = onMac
      ? 'they clash on macOS, so change one of them'
      : 'change one of them, and keep it as its macShortcut if it is meant for macOS'
    claim(`shortcut ${onMac} ${identity}`, `the shortcut ${show(text)}`, name, fix)
    if (onMac && item.role !== 'quit') warnings.push(() => warnIfMacKeeps(identity, text, name))
  }

  function checkItem(value: unknown, index: number, route: string[]): Item {
    const fields = Object.entries(isObject(value) ? value : {}).filter(([, field]) => field !== undefined)
    const item: Item = Object.fromEntries(fields)
    const title = item.label || item.id || item.role
    const path = [...route, typeof title === 'string' ? show(title) : `#${index}`]
    const name = path.join(' > ')
    if (!isObject(value))
      throw fault(name, `it is ${show(value)}; it must be an object such as { label, run }`)

    const problem = fieldProblem(item) ?? roleProblem(item, route.length, place) ?? labelProblem(item)
    if (problem) throw fault(name, problem)
    if (place === 'bar' && route.length === 0 && kindOf(item) !== 'submenu') {
      throw fault(name, 'the bar can hold only submenus; put it in the items of one')
    }
    if (item.id !== undefined) claim(`id ${item.id}`, `the id ${show(item.id)}`, name)
    if (item.role !== undefined) claim(`role ${item.role}`, `the role ${item.role}`, name)
    if (item.inAppMenu && place === 'dock')
      throw fault(name, "an item of the Dock's menu stays there; remove inAppMenu")
    for (const onMac of [false, true]) claimShortcut(item, onMac, name)
    return Object.freeze(kindOf(item) === 'submenu' ? { ...item, items: checkItems(item.items, path) } : item)
  }

  function checkItems(values: unknown, route: string[]): readonly Item[] {
    const subject = route.length === 0 ? 'The menu' : `Menu item ${route.join(' > ')}`
    if (!Array.isArray(values))
      throw new TypeError(`${subject}: its items are ${show(values)}; pass an array`)
    if (route.length > MAX_DEPTH)
      throw fault(`${route[0]}`, `it is over ${MAX_DEPTH} menus deep; does one contain itself?`)
    const items = Array.from(values, (value, index) => checkItem(value, index, route))
    for (const group of radioGroups(items)) {
      const [first, second] = group.filter((item) => item.checked).map((item) => show(item.label))
      if (second)
        throw new TypeError(`${subject}: ${first} and ${second} are checked in one radio group; choose one`)
    }
    return Object.freeze(items)
  }

  const checked = checkItems(declared, [])
  for (const warn of warnings) warn()
  return checked
}

/** The shortcuts that macOS keeps for itself, by their identities, and what each does. */
const macShortcuts = new Map([
  ['Primary+h', 'Hide'],
  ['Alt+Primary+h', 'Hide Others'],
  ['Primary+q', 'Quit'],
  ['Primary+Shift+q', 'Log Out'],
  ['Control+Primary+q', 'Lock Screen'],
  ['Primary+ ', 'Spotlight'],
  ['Primary+`', "the app's next window"],
  ['Alt+Primary+Escape', 'Force Quit'],
  ['Alt+Primary+d', 'hiding the Dock'],
  ...[3, 4, 5].map((digit) => [`Primary+Shift+${digit}`, 'a screenshot'] as const),
])

/** Warns of a shortcut that macOS keeps: only once for each, since a menu is checked again at every change. */
function warnIfMacKeeps(identity: string, shortcut: string, item: string): void {
  const use = macShortcuts.get(identity)
  if (use === undefined) return
  macShortcuts.delete(identity)
  const fix = use === 'Quit' ? "use the role 'quit'" : 'give the item a macShortcut'
  process.emitWarning(
    `Menu item ${item}: macOS keeps the shortcut ${show(shortcut)} for ${use}; ${fix}`,
    'GtkAccessWarning',
  )
}
