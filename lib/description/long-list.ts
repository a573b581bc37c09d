import { isListRole, maxShortList, mayBeLongList } from './capabilities'
import type { AccessibleNode } from './node'

/** What clients were last told of each list that they have asked about. */
const wasLong = new WeakMap<AccessibleNode, boolean>()

const readIsLong = (node: AccessibleNode): boolean =>
  isListRole(node.role()) && (node.children?.count() ?? 0) > maxShortList

export function isLongList(node: AccessibleNode): boolean {
  if (!node.children || !mayBeLongList(node.description)) return false
  if (!wasLong.has(node)) wasLong.set(node, readIsLong(node))
  return wasLong.get(node) === true
}

/** Tells of the new roles when a list becomes long or short. */
export function refreshShape(list: AccessibleNode): void {
  if (!wasLong.has(list) || wasLong.get(list) === readIsLong(list)) return
  wasLong.set(list, readIsLong(list))
  list.notify({ type: 'role' })
  for (const item of list.children?.made() ?? [])
    if (!item.isTransient || list.children?.isCacheable(item)) item.notify({ type: 'role' })
}
