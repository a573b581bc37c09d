import type { Application } from '../atspi/application'
import { optional } from '../atspi/errors'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { extentsOf, topLevelOf } from './placement'
import { gtkVersionOf } from './toolkit'

/** GTK 4 keeps a stack's hidden pages in the tree. Only the tab that controls one tells that it is hidden. */
async function isOnHiddenPage(node: SnapshotNode): Promise<boolean> {
  const pages = [node, ...node.ancestors()].filter(
    ({ role, interfaces }) => role === 'group' && !interfaces.includes('component'),
  )
  if (pages.length === 0) return false
  const tabs = topLevelOf(node)
    ?.flatten()
    .filter(({ role, states }) => role === 'tab' && !states.includes('selected'))
  const relations = await Promise.all((tabs ?? []).map((tab) => optional(tab.accessible.relations())))
  const hidden = new Set(relations.flatMap((of) => of?.controls ?? []).map(({ id }) => id))
  return pages.some((page) => hidden.has(page.accessible.id))
}

/** Whether a node is being shown. */
export async function isShown(node: SnapshotNode, application: Application): Promise<boolean> {
  if (gtkVersionOf(application) !== 4) return node.states.includes('showing')
  // GTK 4 calls either everything `showing` or, in 4.8, nothing but windows.
  if (!node.states.includes('visible') || (await isOnHiddenPage(node))) return false
  return !node.interfaces.includes('component') || (await extentsOf(node, 'window')) !== undefined
}

/** Whether a node, or one that it is in, is disabled. GTK 4 marks only the widget that was told to be. */
export function isDisabled(node: SnapshotNode): boolean {
  const isMarked = ({ states }: SnapshotNode): boolean => states.includes('disabled')
  return (
    isMarked(node) ||
    node.ancestors().some((ancestor) => isMarked(ancestor) && ancestor.interfaces.includes('component'))
  )
}
