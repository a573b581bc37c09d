import { callSafely } from '../../common/faults'
import { subscription, type Subscription } from '../../common/listeners'
import { show } from '../../common/printable'
import { didYouMean } from '../../common/suggest'
import type { GtkWindow } from '../gtk-shapes'
import { checkDeclaration, type Place } from './check-declaration'
import type { AppMenu, MenuItem, MenuItemChanges, MenuPosition } from './declaration'
import { parentOf, placed, replaced } from './edits'
import { allEntries, entriesOf, type Entry, limiting } from './entries'
import { flatten, type Item, labelOf } from './item'
import { isTyping } from './shortcut'

/** The app's windows and focus at one moment, which decide what an item can do. */
export interface Scene {
  /** The window that an item's `run` is told of. */
  readonly window: GtkWindow | undefined
  allows(item: Item): boolean
  /** Whether the focus is in a text that can be typed in. */
  isInText(): boolean
  /** Does the work of the item's role. False if that is left to its `run`. */
  perform(item: Item): boolean
}

/** What a menu needs of its app. */
export interface MenuHost {
  /** Undefined until the app has started. */
  scene(): Scene | undefined
  quit(): void
}

type View = (entries: readonly Entry[]) => void

function checkObject(value: unknown, what: string): void {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return
  throw new TypeError(`${what} is ${show(value)}; it must be an object`)
}

/** The declaration, which owns all state. Toolkits show it, and report what the user chose. */
export class MenuModel implements AppMenu {
  private tree: readonly Item[] = Object.freeze([])
  private declared: readonly Entry[] = []
  /** As declared, less what cannot act now. */
  private entries: readonly Entry[] = []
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

  /** The entries as they are shown now. */
  get shown(): readonly Entry[] {
    return this.entries
  }

  /** Enables and disables items to suit the scene. A shortcut is taken away while a text needs its key. */
  refresh(): void {
    const scene = this.host.scene()
    const unable = allEntries(this.declared)
      .filter(({ kind, item }) => kind !== 'submenu' && kind !== 'separator' && scene?.allows(item) === false)
      .map(({ key }) => key)
    // Delete does to a text what its key would.
    const keyless = allEntries(this.declared)
      .filter(
        ({ role, shortcut }) =>
          shortcut && isTyping(shortcut) && !(role === 'delete' && shortcut.key === 'Delete'),
      )
      .map(({ key }) => key)
    if (keyless.length > 0 && !scene?.isInText()) keyless.length = 0
    const signature = JSON.stringify([unable, keyless])
    if (signature === this.shownLimits) return
    this.shownLimits = signature
    this.entries = limiting(this.declared, new Set(unable), new Set(keyless))
    for (const view of this.views) view(this.entries)
  }

  update(id: string, changes: MenuItemChanges): void {
    const item = this.require(id, 'update')
    checkObject(changes, 'menu.update: the set of changes')
    if (this.place === 'dock' && ['items', 'type', 'id'].some((field) => field in changes)) {
      throw new TypeError("menu.update: macOS fixes which items the Dock's menu has; change visible instead")
    }
    this.set(replaced(this.tree, item, { ...item, ...changes }))
  }

  insert(item: MenuItem, position: MenuPosition = {}): void {
    checkObject(item, 'menu.insert: the item')
    // Copied, or an item from get() would be moved.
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
    view(this.entries)
    return subscription(() => this.views.delete(view))
  }

  /** The user has chosen an entry. */
  choose(key: string): void {
    const entry = allEntries(this.declared).find((other) => other.key === key)
    if (entry?.role === 'quit') return this.host.quit()
    if (!entry || entry.kind === 'submenu') return
    const { item, kind } = entry
    // Asked afresh: Cocoa reports a choice late, and a client can activate an item that is greyed out.
    const scene = this.host.scene()
    const usable = entry.usable && scene?.allows(item) === true
    const checked = kind === 'radio' || (kind === 'check' && !entry.checked)
    // A GTK 3 item has toggled itself by now, so it is set again even if the choice is refused.
    if (kind !== 'command') this.set(usable ? replaced(this.tree, item, { ...item, checked }) : this.tree)
    if (!usable) return
    const event = { window: scene.window, checked }
    callSafely(`The menu item ${show(labelOf(item))}`, () => scene.perform(item) || item.run?.(event))
  }

  private require(id: string, caller: string): Item {
    const item = this.get(id)
    if (item) return item
    const ids = flatten(this.tree).flatMap((other) => other.id ?? [])
    const hint =
      (typeof id === 'string' && didYouMean(id, ids)) || '; give the item an id when you declare it'
    throw new Error(`menu.${caller}: no item has the id ${show(id)}${hint}`)
  }

  private put(item: Item, position: MenuPosition, usualParent: Item | undefined, caller: string): void {
    checkObject(position, `menu.${caller}: the position`)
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
