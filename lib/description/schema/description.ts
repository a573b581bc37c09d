// The public types of a description. Tables, texts, roles, states and relations have files of their own.
import type { ChartDescription } from './chart'
import type { Attributes, Command, Field, Optional, Point, Rect, ScrollPlace } from './fields'
import type { Relations } from './relations'
import type { Role } from './roles'
import type { States } from './states'
import type { TableDescription } from './table'
import type { TextDescription } from './text'

/** In the order of AtkLayer, after its invalid one. */
export const layers = ['background', 'canvas', 'widget', 'mdi', 'popup', 'overlay', 'window'] as const

/** The plane that something is drawn in. */
export type Layer = (typeof layers)[number]

/** The keys that run an action, written as the user would see them, such as `Ctrl+N`. */
export interface KeyBinding {
  /** The underlined letter, which works while the object is on screen. */
  mnemonic?: string
  /** The keys that reach it through its menus, in order. */
  sequence?: readonly string[]
  /** The key that works from anywhere. */
  shortcut?: string
}

/** Something that a user can do to an object. */
export interface Action<Widget> {
  /** A word for programs, such as `click`. */
  name: string
  /** The action's name for people. Defaults to `name`. */
  localizedName?: Optional<Widget, string>
  /** What it does. */
  description?: Optional<Widget, string>
  /** How to run it from the keyboard. */
  keys?: KeyBinding
  /** Performs the action. */
  run: Command<Widget>
}

/** What identifies a part among its siblings. */
export type Key = string | number

/** An array of parts. It leaves out `at` and `indexOf`, which would hide the type of `this` in lazy children's. */
export interface ListedChildren<Widget> extends ArrayLike<Part<Widget>>, Iterable<Part<Widget>> {}

/** Children that are made only when a client asks for them. */
export interface LazyChildren<Widget> {
  /** How many there are. */
  count: Field<Widget, number>
  /** Describes the child at an index. */
  at: (this: Widget, index: number) => Part<Widget>
  /** The index of the child at a point in the widget. */
  indexAt?: (this: Widget, x: number, y: number) => number | null | undefined
  /** Where the child with this key is now, or -1. Lets a child keep its identity however far it moves. */
  indexOf?: (this: Widget, key: Key) => number | null | undefined
}

/** Which children are selected. */
export interface SelectionDescription<Widget> {
  /** The indexes of the selected children. */
  get: Field<Widget, readonly number[]>
  /** Replaces the selection. Without it the selection is read-only. */
  set?: Command<Widget, [indexes: number[]]>
  /** Whether more than one can be selected. */
  multiple?: Optional<Widget, boolean>
}

/** A menu, list box or dialog that opens over a control. */
export interface PopupDescription<Widget> {
  /** Gives the popup while it is open, and otherwise nothing: its description, or a real widget that takes the focus. */
  get: (this: Widget) => Part<Widget> | { readonly __gtype__: bigint } | null | undefined
  /** Shows it. */
  open: Command<Widget>
  /** Hides it. */
  close: Command<Widget>
}

/** What assistive technology learns about a widget or one of its parts. The keys decide the interfaces. */
export interface Description<Widget> {
  /** What it is. A widget without one keeps the role that it inherits. */
  role?: Field<Widget, Role>
  /** What it is called. */
  name?: Optional<Widget, string>
  /** More about it, said after the name. */
  description?: Optional<Widget, string>
  /** How to use it. Before AT-SPI 2.52 it follows the description. */
  helpText?: Optional<Widget, string>
  /** What its tooltip says, which is spoken with it. */
  tooltip?: Optional<Widget, string>
  /** A name for programs: tests find it by this, and relations can point to a part by it. */
  id?: Optional<Widget, string>
  /** Keeps a part's identity when its description is made afresh or moves among its siblings. */
  key?: Key
  /** Its language, such as `de_CH`, if not the app's or its parent's. */
  locale?: Optional<Widget, string>
  /** Checked, expanded and so on. */
  states?: Optional<Widget, States<Widget>>
  /** What labels it, what it controls and so on. */
  relations?: Optional<Widget, Relations<Widget>>
  /** Further facts, such as `level`, `posinset` and `setsize`. */
  attributes?: Optional<Widget, Attributes>
  /** Speaks what `changed` finds new in it. By default `status` and `log` are polite, and `alert` is assertive. */
  live?: Optional<Widget, 'off' | 'polite' | 'assertive'>
  /** Whether a live region is said whole when any of it changes. `status` and `alert` are, unless this is false. */
  atomic?: Optional<Widget, boolean>
  /** Makes the widget focusable, and answers the standard keys of its role through its commands. */
  keyboard?: boolean
  /** Your own keys, by shortcuts such as `Primary+D`. They come before the role's. Return `false` to pass one on. */
  keys?: Readonly<Record<string, Command<Widget>>>
  /** Whether Tab visits each of its controls. By default it does in a `group`, a `dialog`, a `form` and the like. */
  tabStops?: boolean
  /** Closes it, on Escape. */
  dismiss?: Command<Widget>
  /** For a tab list: with `manual`, the arrows only move, and Space or Enter shows the tab. */
  activation?: Optional<Widget, 'automatic' | 'manual'>
  /** The menu, list box or dialog that it opens. */
  popup?: PopupDescription<Widget>
  /** The menu that the Menu key and Shift+F10 open, here or in any of its parts. */
  contextMenu?: PopupDescription<Widget>

  /** Where it is in the widget. Defaults to all of its parent. */
  bounds?: Optional<Widget, Rect>
  /** Moves or resizes it. */
  setBounds?: Command<Widget, [bounds: Rect]>
  /** Scrolls it into view, or so that its top left corner is at a point. */
  scrollTo?: Command<Widget, [place: ScrollPlace | Point]>
  /** Defaults to `widget`. */
  layer?: Optional<Widget, Layer>
  /** Its depth in the `mdi` or `window` layer. */
  zOrder?: Optional<Widget, number>
  /** From 0, invisible, to 1, opaque. */
  alpha?: Optional<Widget, number>

  /** What can be done to it, the default action first. */
  actions?: Field<Widget, readonly Action<Widget>[]>
  /** A number within a range. */
  value?: ValueDescription<Widget>
  /** Text to read or edit. */
  text?: TextDescription<Widget>
  /** Rows and columns of cells, which are its children. */
  table?: TableDescription<Widget>
  /** Series of points, which are its children. */
  chart?: ChartDescription<Widget>
  /** Parts that are not widgets. */
  children?: ListedChildren<Widget> | ((this: Widget) => readonly Part<Widget>[]) | LazyChildren<Widget>
  /** The index of the child that has the focus while this does. */
  activeChild?: Optional<Widget, number>
  /** Moves the focus to a child, which makes the children focusable. */
  setActiveChild?: Command<Widget, [index: number]>
  /** With `spatial`, an arrow goes to the nearest part that way, by `bounds`. */
  navigation?: Optional<Widget, 'linear' | 'spatial'>
  /** Moves a part, on Alt and an arrow. Each path has the child indexes from here down, and `to` is where it ends up. */
  moveChild?: Command<Widget, [from: number[], to: number[]]>
  /** Which children are selected. */
  selection?: SelectionDescription<Widget>
  /** Marks it as a document. */
  document?: DocumentDescription<Widget>
  /** Marks it as holding a picture. */
  image?: ImageDescription<Widget>
  /** Marks it as a top-level window. */
  window?: WindowDescription<Widget>
  /** The data behind it. */
  content?: ContentDescription<Widget>
}

/** A description of something that is not a widget, and so has no role to inherit. */
export interface Part<Widget> extends Description<Widget> {
  /** What it is. */
  role: Field<Widget, Role>
}

/** How to say an announcement. */
export interface AnnounceOptions {
  /** `assertive` interrupts speech. Defaults to `polite`. */
  priority?: 'polite' | 'assertive'
}

/** Which part of a widget a report is about. */
export interface PartOptions {
  /** The part's `id`. Defaults to the widget itself. */
  part?: string
}

/** In the order of AtkValueType. */
// prettier-ignore
export const valueNames = [
  'very-weak', 'weak', 'acceptable', 'strong', 'very-strong', 'very-low', 'low', 'medium', 'high', 'very-high',
  'very-bad', 'bad', 'good', 'very-good', 'best',
] as const

/** A word for a level that ATK translates into the user's language. */
export type ValueName = (typeof valueNames)[number]

/** A named stretch of a value's range. */
export interface SubRange {
  /** Where it starts. */
  min: number
  /** Where it ends. */
  max: number
  /** What to call it, in your own words. */
  text?: string
  /** What to call it, in a word that ATK translates. */
  name?: ValueName
}

/** A number within a range. */
export interface ValueDescription<Widget> {
  /** The current value. */
  get: Field<Widget, number>
  /** Takes a client's value, already clamped to the range. Without it the value is read-only. */
  set?: Command<Widget, [value: number]>
  /** Defaults to 0. */
  min?: Field<Widget, number>
  /** Defaults to 100. */
  max?: Field<Widget, number>
  /** The smallest change. */
  step?: Field<Widget, number>
  /** What Page Up and Page Down move by. Defaults to about a tenth of the range. */
  pageStep?: Field<Widget, number>
  /** What to say in place of the number. Defaults to the name of the sub-range that holds it. */
  text?: string | ((this: Widget, value: number) => string | null | undefined)
  /** Named stretches of the range, such as weak and strong. */
  ranges?: Optional<Widget, readonly SubRange[]>
}

/** A document, such as a page being viewed. */
export interface DocumentDescription<Widget> {
  /** Its kind, such as `text/html`. */
  type?: Optional<Widget, string>
  /** Facts about it, such as `DocURL`. */
  attributes?: Optional<Widget, Attributes>
  /** Sets one of the attributes. */
  setAttribute?: Command<Widget, [name: string, value: string]>
  /** The current page, counted from 1. */
  page?: Optional<Widget, number>
  /** How many pages there are. */
  pageCount?: Optional<Widget, number>
  /** While it is `loading` the document is busy. Each change sends the matching load event. */
  status?: Optional<Widget, 'loading' | 'loaded' | 'stopped'>
}

/** A picture. */
export interface ImageDescription<Widget> {
  /** What it shows. */
  description?: Optional<Widget, string>
  /** Where the picture itself is. Defaults to the bounds of its owner. */
  bounds?: Optional<Widget, Rect>
}

/** A top-level window that no toolkit manages. */
export interface WindowDescription<Widget> {
  /** Whether it takes the keyboard. */
  active?: Optional<Widget, boolean>
  /** Defaults to `normal`. */
  state?: Optional<Widget, 'normal' | 'minimized' | 'maximized'>
}

/** Where a seek is measured from. */
export type SeekOrigin = 'start' | 'current' | 'end'

/** Bytes that are read in turn. Each method may throw a `StreamError`. */
export interface ContentStream {
  /** Up to `count` bytes; none at the end. */
  read(count: number): Uint8Array
  /** Moves the place of the next read. */
  seek?(offset: number, from: SeekOrigin): void
  /** Releases the stream. */
  close?(): void
}

/** The data behind an object. Only code in the same process can read it. */
export interface ContentDescription<Widget> {
  /** The MIME types on offer, the default first. */
  types: Field<Widget, readonly string[]>
  /** The data in one of those types. A string is sent as UTF-8. */
  open: (this: Widget, type: string) => string | Uint8Array | ContentStream
  /** Where else it can be had. */
  uri?: (this: Widget, type: string) => string | null | undefined
}

/** A description with the widget's type forgotten. */
export type AnyDescription = Description<unknown>
