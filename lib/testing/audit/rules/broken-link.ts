import { optional } from '../../../atspi/errors'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { headline } from '../../tree-text'
import type { Rule } from '../rule'

const mostInnerBoxes = 3

/** GTK 3 lists a popover under the window, and gives the widget that it points at as its parent. */
function isPopover({ role, parent }: SnapshotNode): boolean {
  return role === 'group' && parent?.parent?.role === 'application'
}

/** GTK 3's action bar lists what it holds as its own, though there are inner boxes between. */
async function isInInnerBox({ accessible, parent }: SnapshotNode): Promise<boolean> {
  if ((await optional(accessible.attributes()))?.toolkit !== 'gtk') return false
  let above = await accessible.parent()
  for (let steps = 0; above && steps < mostInnerBoxes; steps++) {
    above = await above.parent()
    if (above?.id === parent?.accessible.id) return true
  }
  return false
}

/** Whether GTK, not the app's author, works out this index. It miscounts in places, and Orca copes. */
async function isIndexedByGtk(node: SnapshotNode, gtk: 3 | 4 | undefined): Promise<boolean> {
  // GTK 4.8 is out by one inside the page of a stack, which is the one kind of node with no extents.
  if (gtk === 4) return !node.parent?.interfaces.includes('component')
  // GTK 3 does not count title bars, scroll bars, an entry's icons, a label's links and other inner widgets.
  const isEntryIcon = node.role === 'icon' && Boolean(node.parent?.interfaces.includes('editableText'))
  const isLabelLink = node.role === 'link' && node.parent?.role === 'label'
  return (
    gtk === 3 &&
    (isEntryIcon || isLabelLink || (await optional(node.accessible.attributes()))?.toolkit === 'gtk')
  )
}

/** A tree that reads differently upwards and downwards, in which a screen reader loses its place. */
export const brokenLink: Rule = async (node, { gtk }) => {
  const { parent, cut, accessible } = node
  if (cut?.reason === 'cycle')
    return 'This node is among its own descendants. Take it out of the children of the node above it.'
  if (cut?.reason === 'missing') {
    return `It counts ${cut.childCount} children but can produce only ${node.children.length}. Make the count and the children agree.`
  }
  if (!parent || (gtk === 3 && isPopover(node))) return undefined
  const [claimed, index] = await Promise.all([accessible.parent(), optional(accessible.indexInParent())])
  if (claimed?.id !== parent.accessible.id) {
    if (gtk === 3 && (await isInInnerBox(node))) return undefined
    const other = claimed ? 'another node' : 'no node'
    return `It is a child of ${headline(parent)}, but names ${other} as its parent. Set its parent to the node that lists it.`
  }
  if (index === node.index || (await isIndexedByGtk(node, gtk))) return undefined
  return `It is child ${node.index} of its parent, but gives its index as ${index ?? -1}. Make its index follow its place.`
}
