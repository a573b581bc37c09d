import { optional } from '../../../atspi/errors'
import { offeringSome } from '../../../atspi/snapshot'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { makerOf } from '../../locators/hidden-pages'
import { headline } from '../../locators/tree-text'
import type { Rule } from '../rule'

const mostInnerBoxes = 3
const boxRoles = ['generic', 'group', 'root-pane']

/** GTK 3 lists a popover under the window, and gives the widget that it points at as its parent. */
function isPopover({ role, parent }: SnapshotNode): boolean {
  return role === 'group' && parent?.parent?.role === 'application'
}

/** A container that only lays others out, at which a screen reader never stops. */
function isBox({ role, states, children }: SnapshotNode): boolean {
  return boxRoles.includes(role) && !states.includes('focusable') && children.length > 0
}

/**
 * Whether the way up from a node rejoins the way down with no name lost to the focus. GTK 3's action bar has inner
 * boxes that it does not list, and where LibreOffice nests one toolkit in another, a box skips some that it is in.
 */
async function rejoins(node: SnapshotNode, gtk: 3 | 4 | undefined): Promise<boolean> {
  const ancestors = node.ancestors()
  let above = await node.accessible.parent()
  for (let steps = 0; above && steps <= mostInnerBoxes; steps++) {
    const { id } = above
    const skipped = ancestors.findIndex(({ accessible }) => accessible.id === id)
    if (skipped >= 0) {
      const losesName = ancestors.slice(0, skipped).some(({ name }) => name.trim())
      if (isBox(node)) return !losesName || !node.flatten().some(({ states }) => states.includes('focusable'))
      return skipped === 0 && gtk === 3 && (await makerOf(node)) === 3
    }
    above = await above.parent()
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
  return gtk === 3 && (isEntryIcon || isLabelLink || (await makerOf(node)) === 3)
}

/** A tree that reads differently upwards and downwards, in which a screen reader loses its place. */
export const brokenLink: Rule = async (node, { gtk, putAway }) => {
  const { parent, cut, accessible } = node
  if (cut?.reason === 'cycle')
    return 'This node is among its own descendants. Take it out of the children of the node above it.'
  if (cut?.reason === 'missing') {
    return `It counts ${cut.childCount} children but can produce only ${node.children.length}. Make the count and the children agree.`
  }
  if (!parent || (gtk === 3 && isPopover(node))) return undefined
  // An app with no toolkit may mark nothing as visible, not even its window.
  const marksStates = [node, ...node.ancestors()].some(({ states }) => states.includes('visible'))
  if (marksStates && putAway.has(node)) return undefined
  // A long described collection works out its parts' indexes itself, and gives the first to those in view.
  const ownIndex = offeringSome.has(parent) ? node.index : optional(accessible.indexInParent())
  const [claimed, index] = await Promise.all([accessible.parent(), ownIndex])
  if (claimed?.id !== parent.accessible.id) {
    if (await rejoins(node, gtk)) return undefined
    const other = claimed ? 'another node' : 'no node'
    return `It is a child of ${headline(parent)}, but names ${other} as its parent. Set its parent to the node that lists it.`
  }
  // A box that admits to not knowing its index misleads nobody.
  if (isBox(node) && !node.name && (index ?? -1) < 0) return undefined
  if (index === node.index || (await isIndexedByGtk(node, gtk))) return undefined
  return `It is child ${node.index} of its parent, but gives its index as ${index ?? -1}. Make its index follow its place.`
}
