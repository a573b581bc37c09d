// The rules about the tree itself: parents, indexes, relations and unread children.
import type { Accessible } from '../../atspi/accessible'
import { optional } from '../../atspi/errors'
import { longCollections } from '../../atspi/snapshot'
import { hasUnread, type SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOfWidget } from '../locators/visibility'
import { headline } from '../tree-text'
import type { AuditRule } from './rule'

const mostInnerBoxes = 3
const boxRoles = ['generic', 'group', 'root-pane']

/**
 * Whether a node is a GTK 3 popover. GTK lists one under the window, but its parent is the widget that it points at.
 */
function isPopover({ role, parent }: SnapshotNode): boolean {
  return role === 'group' && parent?.parent?.role === 'application'
}

/** Whether a node only lays others out, so that a screen reader never stops at it. */
function isBox({ role, states, children }: SnapshotNode): boolean {
  return boxRoles.includes(role) && !states.includes('focusable') && children.length > 0
}

/**
 * Whether a wrong parent is harmless: the chain of parents soon reaches a true ancestor, and skips no name that the
 * focus would speak. GTK 3's action bar has inner boxes that it does not list. Where LibreOffice nests one toolkit in
 * another, a box's parent skips some of its ancestors.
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
      return skipped === 0 && gtk === 3 && (await gtkVersionOfWidget(node)) === 3
    }
    above = await above.parent()
  }
  return false
}

/** Whether GTK, and not the app's author, works out a node's index. GTK miscounts in places, and Orca copes. */
async function isIndexedByGtk(node: SnapshotNode, gtk: 3 | 4 | undefined): Promise<boolean> {
  // GTK 4.8 is out by one inside the page of a stack, which is the one kind of node with no extents.
  if (gtk === 4) return !node.parent?.interfaces.includes('component')
  // GTK 3 does not count title bars, scroll bars, an entry's icons, a label's links and other inner widgets.
  const isEntryIcon = node.role === 'icon' && Boolean(node.parent?.interfaces.includes('editableText'))
  const isLabelLink = node.role === 'link' && node.parent?.role === 'label'
  return gtk === 3 && (isEntryIcon || isLabelLink || (await gtkVersionOfWidget(node)) === 3)
}

/** Finds a tree that reads differently upwards and downwards, in which a screen reader loses its place. */
export const brokenLink: AuditRule = async (node, { gtk, hidden }) => {
  const { parent, cut, accessible } = node
  if (cut?.reason === 'cycle')
    return 'This node is among its own descendants. Take it out of the children of the node above it.'
  if (cut?.reason === 'missing') {
    return `It counts ${cut.childCount} children but can produce only ${node.children.length}. Make the count and the children agree.`
  }
  if (!parent || (gtk === 3 && isPopover(node))) return undefined
  // An app with no toolkit may mark nothing as visible, not even its window.
  const marksStates = [node, ...node.ancestors()].some(({ states }) => states.includes('visible'))
  if (marksStates && hidden.has(node)) return undefined
  // A long described collection works out its parts' indexes itself, and gives the first to those in view.
  const ownIndex = longCollections.has(parent) ? node.index : optional(accessible.indexInParent())
  const [claimed, index] = await Promise.all([accessible.parent(), ownIndex])
  if (claimed?.id !== parent.accessible.id) {
    if (await rejoins(node, gtk)) return undefined
    const other = claimed ? 'another node' : 'no node'
    return `It is a child of ${headline(parent)}, but names ${other} as its parent. Set its parent to the node that lists it.`
  }
  // An unnamed box that gives -1 for its index misleads nobody.
  if (isBox(node) && !node.name && (index ?? -1) < 0) return undefined
  if (index === node.index || (await isIndexedByGtk(node, gtk))) return undefined
  return `It is child ${node.index} of its parent, but gives its index as ${index ?? -1}. Make its index follow its place.`
}

const longestClimb = 500

/** Whether a relation's target, or an ancestor of it, is in the tree. A hidden label is not, and still does its job. */
async function isAttached(target: Accessible, ids: ReadonlySet<string>): Promise<boolean> {
  if (ids.has(target.id)) return true
  // A target in an app that has quit is as gone as a defunct one.
  if ((await target.states().catch(() => ['defunct'])).includes('defunct')) return false
  let node: Accessible | null | undefined = target
  for (let steps = 0; node && steps < longestClimb; steps++) {
    if (ids.has(node.id)) return true
    node = await optional(node.parent())
  }
  return false
}

/** Finds a relation that leads nowhere, so that its label or error message is never spoken. */
export const danglingRelation: AuditRule = async (node, { ids }) => {
  const broken: string[] = []
  for (const [relation, targets] of Object.entries(await node.accessible.relations())) {
    const attached = await Promise.all(targets.map((target) => isAttached(target, ids)))
    if (targets.length === 0 || attached.includes(false)) broken.push(relation)
  }
  if (broken.length === 0) return undefined
  return (
    `Its ${broken.join(' and ')} relation points to a node that is gone or is in no window. Add the target to ` +
    'the window, or remove the relation when the target goes.'
  )
}

/** Finds a part of the app that the audit could not read, so that the app is not called clean. */
export const unreadChildren: AuditRule = async (node, { hidden }) => {
  if (!node.cut || !hasUnread(node) || hidden.has(node)) return undefined
  const { length } = node.children
  return (
    `Only the first ${length} of its ${node.cut.childCount} children were audited, so the rest may have faults. Audit ` +
    'the app with less data, or ignore the rule unread-children if those that were read stand for the rest.'
  )
}
