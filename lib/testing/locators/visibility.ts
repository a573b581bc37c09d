import type { Application } from '../../atspi/application'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../desktop/toolkit'
import { hiddenPagesOf, isFolded, isMappedOnGtk4 } from './hidden-pages'
import { extentsOf } from './placement'

async function isOnHiddenPage(node: SnapshotNode): Promise<boolean> {
  const hidden = new Set((await Promise.all(node.ancestors().map(hiddenPagesOf))).flat())
  return [node, ...node.ancestors()].some((each) => hidden.has(each))
}

async function isFoldedAway(node: SnapshotNode): Promise<boolean> {
  if (await isMappedOnGtk4(node)) return false
  return (await Promise.all([node, ...node.ancestors()].map((each) => isFolded(each, 4)))).includes(true)
}

/** Whether a node is being shown. */
export async function isShown(node: SnapshotNode, application: Application): Promise<boolean> {
  if (gtkVersionOf(application) !== 4) return node.states.includes('showing')
  // GTK 4 calls either everything `showing` or, in 4.8, nothing but windows.
  if (!node.states.includes('visible') || (await isOnHiddenPage(node)) || (await isFoldedAway(node)))
    return false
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
