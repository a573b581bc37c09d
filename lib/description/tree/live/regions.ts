// Which nodes are live regions.
import { plainDescription } from '../../schema/checks'
import type { AnyDescription } from '../../schema/description'
import type { Role } from '../../schema/roles'
import type { AccessibleNode } from '../node'

export type Priority = 'polite' | 'assertive'
export type Liveness = Priority | 'off'

const implied: Partial<Record<Role, Priority>> = { status: 'polite', log: 'polite', alert: 'assertive' }

/** A node's own liveness. Without one it has its parent's. */
export function livenessOf(node: AccessibleNode): Liveness | undefined {
  return node.read('live', node.description.live) ?? implied[node.role() ?? 'unknown']
}

const atomicRoles: Partial<Record<Role, boolean>> = { status: true, alert: true, log: false }

/** Whether a node is said whole when any of it changes. Undefined leaves that to the nodes above. */
export function isAtomic(node: AccessibleNode): boolean | undefined {
  return node.read('atomic', node.description.atomic) ?? atomicRoles[node.role() ?? 'unknown']
}

/** Whether a description, or a part that it lists, is a live region. Gives `unknown` if a function hides that. */
export function hasRegion({ live, role, children }: AnyDescription, unknown: boolean): boolean {
  if (live !== undefined && live !== null) {
    if (live !== 'off') return true
  } else if (typeof role === 'function' ? unknown : role !== undefined && role in implied) return true
  if (typeof children === 'function') return unknown
  return (
    Array.isArray(children) &&
    (children as AnyDescription[]).some((part) => hasRegion(plainDescription(part), unknown))
  )
}
