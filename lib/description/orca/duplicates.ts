// Orca 43: it drops two kinds of event that it takes for duplicates.
//
// 1. It is silent when the focus moves between twins: objects with the same role, name and extents on the screen. Parts
// with no bounds all have their parent's, so any two blank cells are twins. We report the second a pixel narrower.
//
// 2. It ignores a new value if the number is the last that it spoke in the window, whichever object had that. So it
// misses a new text for the same number, and a second slider that reaches the first one's number. We announce those.
import type { Rect } from '../schema/fields'
import { atkRoleNames } from '../schema/roles'
import { boundsOf, type Extents, toClient } from '../tree/geometry'
import { type Change, type Coordinates, measuredFrom } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { isToolkitObject, same } from '../tree/readings'
import type { AccessibleTree } from '../tree/tree'
import { busRoleOf } from './roles'
import { isOrca43 } from './version'
import { words } from './words'

/** A busy Orca skips some moves, so it may compare the focus with any of this many earlier ones. */
const maxRemembered = 8

const identityOf = (node: AccessibleNode): unknown[] => [
  atkRoleNames.get(busRoleOf(node) ?? 'unknown'),
  node.name() ?? '',
]

/** The nodes of one tree that last had the focus. */
export class FocusTrail {
  readonly #left: WeakRef<AccessibleNode>[] = []

  leave(node: AccessibleNode): void {
    if (this.#left.push(new WeakRef(node)) > maxRemembered) this.#left.shift()
  }

  /** Whether Orca could take this node for one that lately had the focus. */
  hasTwinOf(node: AccessibleNode, bounds: Rect): boolean {
    const identity = identityOf(node)
    return this.#left.some((reference) => {
      const other = reference.deref()
      return other && other !== node && same(boundsOf(other), bounds) && same(identityOf(other), identity)
    })
  }
}

/** A node's bounds, but a pixel narrower while it has the focus after its twin. */
function distinctBoundsOf(node: AccessibleNode): Rect | undefined {
  const { focused, focusTrail } = node.tree
  const bounds = boundsOf(node)
  const isTwin = focused === node && bounds && bounds.width > 0 && focusTrail.hasTwinOf(node, bounds)
  return isTwin ? { ...bounds, width: bounds.width > 1 ? bounds.width - 1 : 2 } : bounds
}

/** What clients get as a node's extents. Orca compares only those on the screen, so the others stay exact. */
export function extentsOfNode(node: AccessibleNode, coordinates: Coordinates): Extents {
  const bounds = coordinates === measuredFrom.screen ? distinctBoundsOf(node) : boundsOf(node)
  return toClient(node, bounds, coordinates)
}

/** A value as it is spoken. */
export type SpokenValue = readonly [number: number, text: string | undefined, ...rest: unknown[]]

let lastNumber: number | undefined
let lastTree: WeakRef<AccessibleTree> | undefined

/** Whether the focus went to another window: the widget has lost it, but is still its own window's focus widget. */
const hasLeftWindow = ({ owner, state }: AccessibleTree): boolean =>
  !state.focused && isToolkitObject(owner) && (owner as { isFocus?(): boolean }).isFocus?.() === true

/**
 * Forgets the last number when Orca does: on leaving a window, unless that is GTK 4.8's. Where we cannot tell whether
 * Orca has forgotten, a value is said twice rather than never.
 */
export function forgetValueOnLeaving({ tree, parent }: AccessibleNode, change: Change): void {
  const hasLostFocus = change.type === 'focus' && !change.focused
  // A widget that is destroyed most often goes with its window.
  const hasGone = change.type === 'defunct' && !parent && lastTree?.deref() === tree
  if (tree.host.toolkit !== 'gtk4' && (hasGone || (hasLostFocus && hasLeftWindow(tree))))
    lastNumber = undefined
}

/** Announces the focused node's new value, if Orca will take it for a duplicate. */
export function speakIfIgnored(node: AccessibleNode, before: SpokenValue, [number, text]: SpokenValue): void {
  const { focused, host, root } = node.tree
  // Orca speaks a text field from its text events, and a progress bar as often as the user has chosen.
  if (focused !== node || node.text || node.role() === 'progressbar') return
  const isIgnored = lastNumber === number
  lastNumber = number
  lastTree = new WeakRef(node.tree)
  const hasChanged = number !== before[0] || text !== before[1]
  if (isIgnored && hasChanged && isOrca43(node)) host.announce(root, text || words.number(number), 'polite')
}
