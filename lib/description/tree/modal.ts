// Finds the modal part, which has the focus whatever `activeChild` says.
import { plainDescription } from '../schema/checks'
import type { AnyDescription } from '../schema/description'
import { holdsControls, isDialogRole } from '../schema/roles'
import type { AccessibleNode } from './node'
import { readState } from './reader'

/** How many parts inside groups one search looks at, since parts may nest without end. */
const maxParts = 2000

/** Whether a part is modal or holds one that is. This runs for each of many siblings, so it checks only likely ones. */
function holdsModal(node: AccessibleNode, part: unknown, work: { left: number }): boolean {
  const { role, states: given, children: held } = (part ?? {}) as AnyDescription
  const mayBeModal = isDialogRole(role) || (typeof given === 'object' && given !== null && 'modal' in given)
  const mayHoldModal = held !== undefined && holdsControls(role) && work.left > 0
  if (!mayBeModal && !mayHoldModal) return false
  const { states: source, children } = plainDescription(part as AnyDescription)
  const states = node.read('states', source)
  if (readState(node, states, 'hidden')) return false
  if (readState(node, states, 'modal')) return true
  if (!mayHoldModal) return false
  const parts: unknown = typeof children === 'function' ? children.call(node.tree.owner) : children
  if (parts instanceof Promise) parts.catch(() => undefined)
  if (!Array.isArray(parts)) return false
  work.left -= parts.length
  return parts.findLast((each) => holdsModal(node, each, work)) !== undefined
}

/** The index of the last of a node's listed parts that is modal or holds a modal part, if any does. */
export function findModal(node: AccessibleNode, parts: readonly AnyDescription[]): number | undefined {
  const work = { left: maxParts }
  for (let index = parts.length - 1; index >= 0; index--) {
    try {
      if (holdsModal(node, parts[index], work)) return index
    } catch {
      // The fault is reported when the part itself is read.
    }
  }
  return undefined
}
