// The public types of a declared menu.
import type { GtkWindow } from '../gtk-types'

/** The argument of an item's `run`. */
export interface MenuEvent {
  /** The app's frontmost window, if it has one. While a modal dialog is open, it is that dialog. */
  readonly window: GtkWindow | undefined
  /** The new state of a check or radio item. It is false for other items. */
  readonly checked: boolean
}

/** What every item but a separator has. */
export interface MenuItemBase {
  /** Names the item for later changes. It must be unique in the whole menu. */
  readonly id?: string
  /** The text, shown as it is: underscores and markup mean nothing. Only an item with a role may omit it. */
  readonly label?: string
  /** The letter of the label that selects the item from the keyboard, on Linux. */
  readonly mnemonic?: string
  /** False greys the item out, and stops its shortcut. */
  readonly enabled?: boolean
  /** False hides the item, and stops its shortcut. */
  readonly visible?: boolean
}

/** What every item that can be chosen has. */
export interface MenuCommandBase extends MenuItemBase {
  /** Such as `Primary+Shift+S` or `F5`. `Primary` is Command on macOS and Control elsewhere. */
  readonly shortcut?: string
  /** Takes the place of `shortcut` on macOS, where `null` means none. */
  readonly macShortcut?: string | null
  /** Moves the item to the app menu on macOS, where the toolkit allows. */
  readonly inAppMenu?: boolean
  /** Keeps the item usable while a modal dialog is open. It must then leave the window behind alone. */
  readonly whileModal?: boolean
  /** Called when the item is chosen. A throw or a rejection goes to the error handler. */
  readonly run?: (event: MenuEvent) => unknown
}

/** An ordinary item. */
export interface MenuCommand extends MenuCommandBase {
  /** May be left out. */
  readonly type?: 'command'
  /**
   * Gives the item its usual label, shortcut and place. The first three move to the app menu on macOS. `quit` and
   * the roles from `minimize` on do their own work, and take no `run`. Those from `undo` to `selectAll` act on the
   * text that has the focus, and their `run` is for when the focus is on something else.
   */
  readonly role?:
    | 'about'
    | 'preferences'
    | 'quit'
    | 'undo'
    | 'redo'
    | 'cut'
    | 'copy'
    | 'paste'
    | 'delete'
    | 'selectAll'
    | 'minimize'
    | 'zoom'
    | 'fullscreen'
    | 'close'
    | 'front'
}

/** A check or radio item. Radio items that are next to each other form a group. */
export interface MenuToggle extends MenuCommandBase {
  /** Whether it is a check or a radio item. */
  readonly type: 'check' | 'radio'
  /** The text, shown as it is. */
  readonly label: string
  /** Its state, which changes as the user chooses items. */
  readonly checked?: boolean
}

/** A line between items. One that would be first, last or doubled is not shown. */
export interface MenuSeparator {
  /** Marks it as a separator. */
  readonly type: 'separator'
  /** Names it for later changes. */
  readonly id?: string
  /** False hides it. */
  readonly visible?: boolean
}

/** A menu of the bar, or one within another. */
export interface Submenu extends MenuItemBase {
  /** May be left out. */
  readonly type?: 'submenu'
  /** Makes a menu of the bar macOS's Window or Help menu, which go last there. */
  readonly role?: 'window' | 'help'
  /** What it holds. */
  readonly items: readonly MenuItem[]
}

/** Anything in a menu. */
export type MenuItem = MenuCommand | MenuToggle | MenuSeparator | Submenu

/** Fields to change in an item. `undefined` returns a field to its default. */
export interface MenuItemChanges extends Omit<MenuCommandBase, 'id'> {
  /** The state of a check or radio item. Checking a radio item unchecks the rest of its group. */
  readonly checked?: boolean
  /** The new contents of a submenu. */
  readonly items?: readonly MenuItem[]
}

/** Where an item goes. */
export interface MenuPosition {
  /** The id of a submenu. The default is the bar for `insert`, and the item's present menu for `move`. */
  readonly parent?: string
  /** The index that the item will have. The default is the last. */
  readonly index?: number
}

/**
 * A declared menu. Each change is checked whole, and then shown in every window; one that throws changes nothing.
 */
export interface AppMenu {
  /** The declaration as it now stands, frozen. */
  readonly items: readonly MenuItem[]
  /** The item with this id, if there is one. */
  get(id: string): MenuItem | undefined
  /** Replaces the declaration. Items that keep their id, or their label, keep their widgets. */
  set(items: readonly Submenu[]): void
  /** Changes some fields of an item. */
  update(id: string, changes: MenuItemChanges): void
  /** Adds an item. */
  insert(item: MenuItem, position?: MenuPosition): void
  /** Moves an item within its menu, or to another. */
  move(id: string, position: MenuPosition): void
  /** Removes an item, and all that it holds. */
  remove(id: string): void
}

/** The menu of the Dock's icon. macOS fixes which items it has, so only their fields can change. */
export interface DockMenu {
  /** The item with this id, if there is one. */
  get(id: string): MenuItem | undefined
  /** Changes some fields of an item. */
  update(id: string, changes: Omit<MenuItemChanges, 'items'>): void
}
