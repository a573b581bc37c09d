// Finds the live regions among parts that no client has asked for, and makes only the parts that lead to one.
import type { AnyDescription } from '../../schema/description'
import type { AccessibleNode } from '../node'
import { readListed } from '../reader'
import { hasRegion, livenessOf } from './regions'

/** Functions may list parts without end, so a search looks into no more than this many that have not been made. */
const maxLooks = 2000

const isRegion = (node: AccessibleNode): boolean => (livenessOf(node) ?? 'off') !== 'off'

/** Checking every part takes several times as long as listing them. A fault is left for a proper reading to report. */
function mayListRegion(node: AccessibleNode, list: () => unknown): boolean {
  try {
    const parts = list.call(node.tree.owner)
    if (parts instanceof Promise) parts.catch(() => undefined)
    return !Array.isArray(parts) || (parts as AnyDescription[]).some((part) => hasRegion(part, true))
  } catch {
    return true
  }
}

/** Nodes to read, which are never started and so take no reading and send no event. */
function glanceAtParts(node: AccessibleNode): AccessibleNode[] {
  const source = node.description.children
  if (typeof source === 'function' && !mayListRegion(node, source)) return []
  return (readListed(node) ?? []).flatMap((part, index) =>
    hasRegion(part, true) ? node.createUnstarted({ kind: 'child', index }, node.admit(part)) : [],
  )
}

function hidesRegion(top: AccessibleNode, budget: { looks: number }): boolean {
  const nodes = [top]
  for (const node of nodes) {
    if (node !== top && isRegion(node)) return true
    if (budget.looks-- <= 0) return false
    for (const part of glanceAtParts(node)) nodes.push(part)
  }
  return false
}

/** Whether there is a live region at or below a node. The listed parts in it, and on the way to it, are made. */
export function openRegions(node: AccessibleNode, isInside = false, budget = { looks: maxLooks }): boolean {
  const isLive = (livenessOf(node) ?? (isInside ? 'polite' : 'off')) !== 'off'
  const { children } = node
  if (!children || children.isLazy) return isLive
  if (children.made().length === 0 && (isLive ? budget.looks-- > 0 : hidesRegion(node, budget)))
    children.count()
  let found = isLive
  for (const part of children.made())
    if (isLive || hasRegion(part.description, true)) found = openRegions(part, isLive, budget) || found
  return found
}
