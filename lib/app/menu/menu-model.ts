// A menu's state: its declaration, the changes to that, and the user's choices. It knows no toolkit.
import { callSafely } from '../../common/faults'
import { subscription, type Subscription } from '../../common/listeners'
import { show } from '../../common/printable'
import { assertValid, having } from '../../common/rules'
import { didYouMean } from '../../common/suggest'
import type { GtkWindow } from '../gtk-types'
import { checkDeclaration, type Place } from './check-declaration'
import type { AppMenu, MenuItem, MenuItemChanges, MenuPosition } from './declaration'
import { allEntries, entriesOf, type Entry, limiting } from './entries'
import { flatten, type Item, labelOf, radioGroups } from './item'
import { isTyping } from './shortcut'

type Items = readonly Item[]

/** Keeps one checked item in each radio group: `winner` if it is among them, or else the first. */
function settleRadios(items: Items, winner: Item | undefined): Items {
  const losers = radioGroups(items).flatMap((group) => {
    const checked = group.filter((item) => item.checked === true)
    const kept = checked.find((item) => item === winner) ?? checked[0]
    return checked.filter((item) => item !== kept)
  })
  return items.map((item) => (losers.includes(item) ? { ...item, checked: false } : item))
}

/** The submenu that holds an item, or `undefined` at the top. */
function parentOf(tree: Items, item: Item): Item | undefined {
  return flatten(tree).find((other) => other.items?.includes(item))
}

/** Replaces the contents of several menus at once; the key `undefined` is the top. */
function withContents(tree: Items, contents: Map<Item | undefined, Items>, winner?: Item): Items {
  const rebuild = (parent: Item | undefined, items: Items): Items =>
    settleRadios(contents.get(parent) ?? items, winner).map((item) =>
      known.has(item) && item.items ? { ...item, items: rebuild(item, item.items) } : item,
    )
  // A new item has not been checked yet, so its contents are left alone.
  const known = new Set(flatten(tree))
  return rebuild(undefined, tree)
}

/** Returns the tree with an item replaced, or removed. */
function replaced(tree: Items, item: Item, next?: Item): Items {
  const parent = parentOf(tree, item)
  const siblings = (parent?.items ?? tree).flatMap((other) => (other === item ? (next ?? []) : other))
  return withContents(tree, new Map([[parent, siblings]]), next)
}

/** Returns the tree with an item put in a menu, and taken from the one that held it, if any. */
function placed(tree: Items, item: Item, parent: Item | undefined, index: number): Items {
  const without = (menu: Item | undefined): Item[] => (menu?.items ?? tree).filter((other) => other !== item)
  const source = parentOf(tree, item)
  const siblings = without(parent)
  siblings.splice(index, 0, item)
  return withContents(tree, new Map([[source, without(source)]]).set(parent, siblings), item)
}

/** The app's windows and focus at one moment, which decide what an item can do. */
export interface FocusContext {
  /** The window that is passed to an item's `run`. */
  readonly window: GtkWindow | undefined
  allows(item: Item): boolean
  /** Whether the focus is in a text that can be typed in. */
  isInText(): boolean
  /** Does the work of the item's role. Returns false if that is left to its `run`. */
  perform(item: Item): boolean
}

/** What a menu needs of its app. */
export interface MenuHost {
  /** Returns `undefined` until the app has started. */
  focusContext(): FocusContext | undefined
  quit(): void
}

export type View = (entries: readonly Entry[]) => void

const anObject = having({})

/** Whether a text needs an entry's key. The Delete role is exempt, since it does to a text what its key would. */
const hasTypingShortcut = ({ role, shortcut }: Entry): boolean =>
  shortcut !== undefined && isTyping(shortcut) && !(role === 'delete' && shortcut.key === 'Delete')

/** Holds all of a menu's state. A toolkit's view shows it, and reports what the user chose. */
export class MenuModel implements AppMenu {
  private tree: readonly Item[] = Object.freeze([])
  private declared: readonly Entry[] = []
  /** The entries as they are shown now, with those that cannot act disabled. */
  shown: readonly Entry[] = []
  private shownLimits: string | undefined
  private readonly views = new Set<View>()

  constructor(
    private readonly place: Place,
    private readonly host: MenuHost,
  ) {}

  get items(): readonly MenuItem[] {
    return this.tree as readonly MenuItem[]
  }

  get(id: string): MenuItem | undefined {
    return flatten(this.tree).find((item) => item.id !== undefined && item.id === id) as MenuItem | undefined
  }

  set(items: readonly Item[]): void {
    this.tree = checkDeclaration(items, this.place)
    this.declared = entriesOf(this.tree)
    this.shownLimits = undefined
    this.refresh()
  }

  /** Enables and disables items to suit the focus context. A shortcut is taken away while a text needs its key. */
  refresh(): void {
    const context = this.host.focusContext()
    const entries = allEntries(this.declared)
    const unable = entries
      .filter(
        ({ kind, item }) => kind !== 'submenu' && kind !== 'separator' && context?.allows(item) === false,
      )
      .map(({ key }) => key)
    const typing = entries.filter(hasTypingShortcut).map(({ key }) => key)
    const keyless = typing.length > 0 && context?.isInText() ? typing : []
    const signature = JSON.stringify([unable, keyless])
    if (signature === this.shownLimits) return
    this.shownLimits = signature
    this.shown = limiting(this.declared, new Set(unable), new Set(keyless))
    for (const view of this.views) view(this.shown)
  }

  update(id: string, changes: MenuItemChanges): void {
    const item = this.require(id, 'update')
    assertValid('menu.update', 'the set of changes', changes, anObject)
    if (this.place === 'dock' && ['items', 'type', 'id'].some((field) => field in changes)) {
      throw new TypeError("menu.update: macOS fixes which items the Dock's menu has; change visible instead")
    }
    this.set(replaced(this.tree, item, { ...item, ...changes }))
  }

  insert(item: MenuItem, position: MenuPosition = {}): void {
    assertValid('menu.insert', 'the item', item, anObject)
    // The item is copied, since one from get() would otherwise be moved.
    this.put({ ...item }, position, undefined, 'insert')
  }

  move(id: string, position: MenuPosition): void {
    const item = this.require(id, 'move')
    this.put(item, position, parentOf(this.tree, item), 'move')
  }

  remove(id: string): void {
    this.set(replaced(this.tree, this.require(id, 'remove')))
  }

  /** Shows the menu in a view, now and after each change. */
  watch(view: View): Subscription {
    this.views.add(view)
    view(this.shown)
    return subscription(() => this.views.delete(view))
  }

  /** Handles the user's choice of an entry. */
  choose(key: string): void {
    const entry = allEntries(this.declared).find((other) => other.key === key)
    if (entry?.role === 'quit') return this.host.quit()
    if (!entry || entry.kind === 'submenu') return
    const { item, kind } = entry
    // The context is read afresh: Cocoa reports a choice late, and a client can activate an item that is greyed out.
    const context = this.host.focusContext()
    const usable = entry.usable && context?.allows(item) === true
    const checked = kind === 'radio' || (kind === 'check' && !entry.checked)
    // A GTK 3 item has toggled itself by now, so it is set again even if the choice is refused.
    if (kind !== 'command') this.set(usable ? replaced(this.tree, item, { ...item, checked }) : this.tree)
    if (!usable) return
    const event = { window: context.window, checked }
    callSafely(`The menu item ${show(labelOf(item))}`, () => context.perform(item) || item.run?.(event))
  }

  private require(id: string, caller: string): Item {
    const item = this.get(id)
    if (item) return item
    const ids = flatten(this.tree).flatMap((other) => other.id ?? [])
    const fix = (typeof id === 'string' && didYouMean(id, ids)) || '; give the item an id when you declare it'
    throw new Error(`menu.${caller}: no item has the id ${show(id)}${fix}`)
  }

  private put(item: Item, position: MenuPosition, usualParent: Item | undefined, caller: string): void {
    assertValid(`menu.${caller}`, 'the position', position, anObject)
    const parent = position.parent === undefined ? usualParent : this.require(position.parent, caller)
    if (parent && !parent.items) {
      throw new Error(`menu.${caller}: ${show(parent.id)} is not a submenu; choose a parent that has items`)
    }
    if (parent && caller === 'move' && flatten([item]).includes(parent)) {
      throw new Error(`menu.move: ${show(item.id)} cannot go inside itself; choose another parent`)
    }
    const last = (parent?.items ?? this.tree).filter((other) => other !== item).length
    const { index = last } = position
    if (!Number.isInteger(index) || index < 0 || index > last) {
      throw new RangeError(
        `menu.${caller}: the index is ${show(index)}; it must be a whole number from 0 to ${last}`,
      )
    }
    this.set(placed(this.tree, item, parent, index))
  }
}
