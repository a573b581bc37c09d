// What a pattern is made of: the names of keys, the context of a key press, and the bindings from one to a handler.
import type { Axis, Place } from '../tree/places'
import type { GridAnchor } from './grid-selection'
import type { Item } from './item'
import type { ListNavigator } from './navigation'
import type { ListAnchor } from './selection'

/** A key press. Both toolkits number keys and modifiers as X does. */
export interface KeyPress {
  keysym: number
  modifiers: number
  /** What the key types, or 0. */
  codePoint: number
  /** In milliseconds. */
  time: number
  /** Whether the press is a repeat of a held key. */
  isRepeat: boolean
  /** What the same key gives in the user's other layouts. */
  otherKeysyms(): number[]
}

const moves = ['Home', 'Left', 'Up', 'Right', 'Down', 'PageUp', 'PageDown', 'End'] as const
const [firstMove, firstKeypadMove] = [0xff50, 0xff95]

type KeyName = (typeof moves)[number] | 'Space' | 'Enter' | 'Escape' | 'A'
type Arrow = 'Left' | 'Right' | 'Up' | 'Down'
/** `Character` is any key that types something, apart from Space. */
type Chord = `${'' | 'Primary+'}${'' | 'Shift+'}${KeyName}` | 'Character'

const names = new Map<number, KeyName>([
  ...moves.map((name, at) => [firstMove + at, name] as const),
  ...moves.map((name, at) => [firstKeypadMove + at, name] as const),
  ...[0x20, 0xff80].map((keysym) => [keysym, 'Space'] as const),
  ...[0xff0d, 0xff8d, 0xfe34].map((keysym) => [keysym, 'Enter'] as const),
  [0xff1b, 'Escape'],
])
const mirrored: Partial<Record<KeyName, KeyName>> = { Left: 'Right', Right: 'Left' }

const masks = { shift: 1, control: 1 << 2, alt: 1 << 3, super: 1 << 26, hyper: 1 << 27, meta: 1 << 28 }
const primary = process.platform === 'darwin' ? masks.meta : masks.control
const otherModifiers = (masks.control | masks.alt | masks.super | masks.hyper | masks.meta) & ~primary

/** Whether a key is A. In a layout with no Latin letters, that goes by the user's other layouts. */
function isLetterA({ keysym, codePoint, otherKeysyms }: KeyPress): boolean {
  return (codePoint > 0x24f ? otherKeysyms() : [keysym]).some((each) => each === 0x41 || each === 0x61)
}

/** Whether a chord ignores repeats, as those do that toggle, activate, close or select all. */
export const actsOnce = (chord: Chord): boolean => /(Space|Enter|Escape|\+A)$/.test(chord)

/** Names a key press. Left and Right are swapped in a right-to-left widget, so that Right always means forwards. */
export function chordOf(key: KeyPress, isRightToLeft: boolean): Chord | undefined {
  if (key.modifiers & otherModifiers) return undefined
  const hasPrimary = (key.modifiers & primary) !== 0
  const name = names.get(key.keysym) ?? (hasPrimary && isLetterA(key) ? 'A' : undefined)
  if (!name) return !hasPrimary && key.codePoint > 0x20 && key.codePoint !== 0x7f ? 'Character' : undefined
  const shift = key.modifiers & masks.shift ? 'Shift+' : ''
  return `${hasPrimary ? 'Primary+' : ''}${shift}${(isRightToLeft && mirrored[name]) || name}`
}

/** What a grid selects by. */
export type Unit = Axis | 'cell'

/** What a widget keeps from one key press to the next. */
export interface KeyboardState {
  /** The letters of the current type-ahead search, and when the last was typed. */
  typed: string
  typedAt: number
  listAnchor?: ListAnchor
  gridAnchors?: Partial<Record<Unit, GridAnchor>>
  /** For each search that ran out of work, the path of the part where it stopped. */
  resumePoints: Map<string, Place[]>
}

/** What a pattern knows about the key press that it is handling. */
export interface KeyContext {
  readonly chord: Chord
  /** What the key types. */
  readonly text: string
  readonly time: number
  readonly isRightToLeft: boolean
  readonly previousState: Readonly<KeyboardState>
  readonly nextState: KeyboardState
  /** How much of the widget can be seen, in pixels. */
  viewSize(): { width: number; height: number }
  /** Rings the error bell, for a range that is too large to select. */
  refuse(): void
}

/** A binding returns this to let the key go on to the enclosing parts, and then to the toolkit. */
export const unhandled = Symbol('unhandled')

export type Bindings = Partial<Record<Chord, () => unknown>>

/** Gives the keys of one kind of control, as the WAI-ARIA authoring practices define them. */
export type Pattern = (item: Item, context: KeyContext) => Bindings

export type Orientation = 'horizontal' | 'vertical'

export const arrows: Record<Orientation, [previous: Arrow, next: Arrow]> = {
  horizontal: ['Left', 'Right'],
  vertical: ['Up', 'Down'],
}

export const perpendicularTo = (orientation: Orientation): Orientation =>
  orientation === 'vertical' ? 'horizontal' : 'vertical'

// prettier-ignore
const verticalRoles: readonly unknown[] = [
  'listbox', 'list', 'tree', 'treegrid', 'menu', 'popup-menu', 'menuitem', 'scrollbar', 'spinbutton',
]

export function orientationOf(item: Item): Orientation {
  return item.state('orientation') ?? (verticalRoles.includes(item.role) ? 'vertical' : 'horizontal')
}

/** Binds Home, End and a pair of arrows, each to `goTo` with the item that the key leads to. */
export function bindMoves(
  list: ListNavigator,
  goTo: (target: Item | undefined) => unknown,
  orientation = orientationOf(list.container),
): Bindings {
  const [previous, next] = arrows[orientation]
  return {
    [next]: () => goTo(list.getNextItem()),
    [previous]: () => goTo(list.getPreviousItem()),
    Home: () => goTo(list.getFirstItem()),
    End: () => goTo(list.getLastItem()),
  }
}
