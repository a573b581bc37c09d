// What a pattern is made of: the context of a key press, and the bindings from a chord to a handler.
import type { Axis, Place } from '../tree/places'
import type { Arrow, Chord } from './chords'
import type { Route } from './connections'
import type { GridAnchor } from './grid-selection'
import type { Item } from './item'
import type { ListNavigator } from './navigation'
import type { ListAnchor } from './selection'

/** What a grid selects by. */
export type Unit = Axis | 'cell'

/** What a widget keeps from one key press to the next. */
export interface KeyboardState {
  /** The letters of the current type-ahead search, and when the last was typed. */
  typed: string
  typedAt: number
  listAnchor?: ListAnchor
  route?: Route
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
  /** Whether the press is a repeat of a held key. */
  readonly isRepeat: boolean
  readonly isRightToLeft: boolean
  readonly isMac: boolean
  readonly previousState: Readonly<KeyboardState>
  readonly nextState: KeyboardState
  /** How much of the widget can be seen, in pixels. */
  viewSize(): { width: number; height: number }
  /** Rings the error bell, for a key that cannot do its work. */
  refuse(): void
  /** Moves the focus as Tab or Shift+Tab does. */
  tab(isBackward: boolean): void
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

/** The arrows that move in a container, each with a function that finds the item that it leads to. */
function arrowsOf(list: ListNavigator, orientation: Orientation): [Arrow, () => Item | undefined][] {
  if (list.isSpatial)
    return Object.values(arrows)
      .flat()
      .map((arrow) => [arrow, () => list.getItemToward(arrow)])
  const [previous, next] = arrows[orientation]
  return [
    [previous, list.getPreviousItem],
    [next, list.getNextItem],
  ]
}

/** Binds each of a container's arrows, with a modifier if there is one, to `goTo`. */
export function bindArrows(
  list: ListNavigator,
  goTo: (target: Item | undefined) => unknown,
  orientation: Orientation,
  modifier: '' | 'Primary+' | 'Shift+' = '',
): Bindings {
  return Object.fromEntries(
    arrowsOf(list, orientation).map(([arrow, find]) => [modifier + arrow, () => goTo(find())]),
  )
}

/** Binds Home, End and the arrows, each to `goTo` with the item that the key leads to. */
export function bindMoves(
  list: ListNavigator,
  goTo: (target: Item | undefined) => unknown,
  orientation = orientationOf(list.container),
): Bindings {
  return {
    ...bindArrows(list, goTo, orientation),
    ...(list.isSpatial && {
      PageDown: () => goTo(list.getItemPageBelow()),
      PageUp: () => goTo(list.getItemPageAbove()),
    }),
    Home: () => goTo(list.getFirstItem()),
    End: () => goTo(list.getLastItem()),
  }
}
