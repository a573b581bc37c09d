// What a pattern is given, and what it gives.
import type { Place } from '../tree/places'
import { readBounds } from '../tree/readings'
import type { Anchor, Identity } from './anchor'
import type { Arrow, Chord } from './chords'
import type { Item } from './item'

/** What a grid selects by. */
export type Unit = 'row' | 'column' | 'cell'

/** What a widget keeps from one key to the next. */
export interface Memory {
  typed: string
  typedAt: number
  /** The part of a list or tree that a range starts from, and the way from the widget to its parent. */
  anchor?: Anchor & { trail: { place: Place; identity: Identity }[] }
  /** The same for each way that a grid selects. `reach` is where the last key left the focus. */
  gridAnchors?: Partial<Record<Unit, Anchor & { reach: number; reached: Identity }>>
  /** Where the last key's searches ran out of work, by what each was looking for. */
  stalls: Map<string, Place[]>
}

export interface Press {
  readonly chord: Chord
  /** What the key types. */
  readonly text: string
  readonly time: number
  readonly isRightToLeft: boolean
  /** As the last key left it. */
  readonly before: Readonly<Memory>
  /** For the next key. */
  readonly after: Memory
  /** How much of the widget can be seen, in pixels. */
  viewSize(): { width: number; height: number }
  /** Tells the user that the key asks too much. */
  refuse(): void
}

/** What a binding returns to let the key go on to the parts around, and then to the toolkit. */
export const pass = Symbol('pass')

export type Bindings = Partial<Record<Chord, () => unknown>>
export type Pattern = (item: Item, press: Press) => Bindings
export type Orientation = 'horizontal' | 'vertical'

export const arrows: Record<Orientation, [previous: Arrow, next: Arrow]> = {
  horizontal: ['Left', 'Right'],
  vertical: ['Up', 'Down'],
}

export const across = (orientation: Orientation): Orientation =>
  orientation === 'vertical' ? 'horizontal' : 'vertical'

const verticalRoles: readonly unknown[] = [
  'listbox',
  'list',
  'tree',
  'treegrid',
  'menu',
  'popup-menu',
  'menuitem',
  'scrollbar',
  'spinbutton',
]

export function orientationOf(item: Item): Orientation {
  return item.state('orientation') ?? (verticalRoles.includes(item.role) ? 'vertical' : 'horizontal')
}

/** For parts that have no bounds. */
const defaultPage = 10

/** How many parts the size of `part` a page key moves by: one fewer than fit in view. */
export function pageOf(
  container: Item,
  part: Item | undefined,
  orientation: Orientation,
  press: Press,
): number {
  const side = orientation === 'vertical' ? 'height' : 'width'
  const each = part && readBounds(part.node)?.[side]
  if (!each) return defaultPage
  const room = Math.min(press.viewSize()[side], readBounds(container.node)?.[side] ?? Infinity)
  return Math.max(1, Math.floor(room / each) - 1)
}
