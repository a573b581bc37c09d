import type { Application } from '../../atspi/application'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../desktop/toolkit'
import { isFolded, unlistedPages } from '../locators/hidden-pages'
import { keep } from '../locators/queries/query'

/** Chromium makes its address bar's popups ahead of time, and calls them showing. */
const isSparePopup = ({ role, name, states }: SnapshotNode): boolean =>
  role === 'frame' && !name && !states.includes('active')

/** The nodes that the app has put away. What is only scrolled away, or behind a notebook's tab, is not among them. */
export async function nodesPutAway(tree: SnapshotNode, application: Application): Promise<Set<SnapshotNode>> {
  const gtk = gtkVersionOf(application)
  const nodes = tree.flatten().slice(1)
  const roots = new Set([
    ...nodes.filter(({ states }) => !states.includes('visible') && !states.includes('showing')),
    ...(application.toolkit === 'Chromium' ? tree.children.filter(isSparePopup) : []),
    ...(gtk === 4 ? await unlistedPages(tree) : []),
    ...(gtk ? await keep(nodes, (node) => isFolded(node, gtk)) : []),
  ])
  // Parents come first.
  for (const node of nodes) if (node.parent && roots.has(node.parent)) roots.add(node)
  return roots
}
