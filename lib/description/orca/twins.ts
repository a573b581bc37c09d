// Orca 43 takes two objects with the same role, name and place on the screen for one, and is silent as the focus
// moves between them. Parts with no bounds all have their parent's, so that is true of any two blank cells.
import type { Rect } from '../schema/fields'
import { atkRoleNames } from '../schema/roles'
import { boundsOf, type Extents, toClient } from '../tree/geometry'
import { type Coordinates, measuredFrom } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { same } from '../tree/readings'
import { busRoleOf } from './roles'

/** A busy Orca skips some moves, and so compares the focus with one from before the last. */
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

  /** Whether one of them could be taken for this node. */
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
