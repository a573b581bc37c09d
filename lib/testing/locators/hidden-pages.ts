// GTK 3 lists only a stack's current page. GTK 4 lists them all, and marks none as hidden.
import { optional } from '../../atspi/errors'
import type { Rectangle } from '../../atspi/geometry'
import { mapPipelined } from '../../atspi/pipeline'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { keep } from './queries/query'
import { centreOf, encloses, intersection } from './rectangles'

async function boxOf({ interfaces, accessible }: SnapshotNode): Promise<Rectangle | undefined> {
  return interfaces.includes('component') ? optional(accessible.component.extents('window')) : undefined
}

/** Which GTK made a node, if it is a widget and not a described part. */
export async function makerOf({ accessible }: SnapshotNode): Promise<3 | 4 | undefined> {
  const toolkit = (await optional(accessible.attributes()))?.toolkit
  return toolkit === 'gtk' ? 3 : toolkit === 'GTK' ? 4 : undefined
}

/** GTK 4.8 calls no widget `showing`, but one contains its own centre only while it is mapped. */
export async function isMappedOnGtk4(node: SnapshotNode): Promise<boolean> {
  if (node.states.includes('showing')) return true
  const box = await boxOf(node)
  return Boolean(box && (await optional(node.accessible.component.contains(centreOf(box), 'window'))))
}

/**
 * Whether a container keeps a widget off the screen though the widget is visible, as a closed revealer or a squeezer
 * does. Later versions of GTK 4 do not list such a widget.
 */
export async function isFolded(node: SnapshotNode, gtk: 3 | 4): Promise<boolean> {
  const { parent, children, states } = node
  if (!parent || !['group', 'generic'].includes(parent.role) || states.includes('showing')) return false
  const isAlone = parent.role === 'group' && parent.children.length === 1
  if (gtk === 3) {
    if (!isAlone || !parent.states.includes('showing')) return false
  } else {
    if (!node.interfaces.includes('component') || (!isAlone && children.length === 0)) return false
    if ((await isMappedOnGtk4(node)) || !(await isMappedOnGtk4(parent))) return false
    // A container with no size does not contain its centre either.
    if ((await keep(children, isMappedOnGtk4)).length > 0) return false
  }
  return (await makerOf(node)) === gtk && (await makerOf(parent)) === gtk
}

/** Up to GTK 4.8, a page is the one kind of node that has no extents. */
const isBarePage = ({ role, interfaces }: SnapshotNode): boolean =>
  role === 'group' && !interfaces.includes('component')

/** The pages that belong to a tab that is not selected. This works in a stack that is itself out of sight. */
async function behindTabs(stack: SnapshotNode): Promise<SnapshotNode[]> {
  const top = stack.ancestors().at(-1) ?? stack
  const tabs = top.flatten().filter(({ role, states }) => role === 'tab' && !states.includes('selected'))
  const relations = await mapPipelined(tabs, (tab) => optional(tab.accessible.relations()))
  const ids = new Set(relations.flatMap((of) => of?.controls ?? []).map(({ id }) => id))
  return stack.children.filter(({ accessible }) => ids.has(accessible.id))
}

async function hiddenAmongBarePages(stack: SnapshotNode): Promise<SnapshotNode[]> {
  const pages = stack.children
  let current = await keep(pages, async ({ children: [content] }) => !!content && isMappedOnGtk4(content))
  // A described widget contains its centre whether or not it is mapped.
  const box = current.length > 1 ? await boxOf(stack) : undefined
  if (box) {
    const hit = await optional(stack.accessible.component.nodeAt(centreOf(box), 'window'))
    current = current.filter((page) => page.flatten().some(({ accessible }) => accessible.id === hit?.id))
  }
  return current.length === 1 ? pages.filter((page) => page !== current[0]) : behindTabs(stack)
}

/** Later versions empty a hidden page, and leave it where the current page is, or give extents that mean nothing. */
async function hiddenAmongEmptiedPages(stack: SnapshotNode): Promise<SnapshotNode[]> {
  const [current, ...others] = stack.children.filter(({ children, cut }) => children.length > 0 || cut)
  if (!current || others.length > 0) return []
  const [front, whole] = await Promise.all([boxOf(current), boxOf(stack)])
  if (!front || !whole) return []
  return keep(stack.children, async (page) => {
    if (page === current || page.states.includes('focusable') || (await makerOf(page)) !== 4) return false
    const box = await boxOf(page)
    const hasOwnPlace =
      box && box.width > 0 && box.height > 0 && encloses(whole, box) && !intersection(front, box)
    return !hasOwnPlace
  })
}

/** If a node is a GTK 4 stack, or the stack inside a notebook, gives the pages other than its current one. */
export async function hiddenPagesOf(node: SnapshotNode): Promise<SnapshotNode[]> {
  const { role, children } = node
  if (children.length < 2 || !children.every((child) => child.role === 'group')) return []
  if (children.every(isBarePage)) return (await makerOf(node)) === 4 ? hiddenAmongBarePages(node) : []
  return role === 'grouping' ? hiddenAmongEmptiedPages(node) : []
}

/** The pages below a node that GTK 3 would not list. It does list a notebook's, which their tabs label. */
export async function unlistedPages(root: SnapshotNode): Promise<Set<SnapshotNode>> {
  const hidden = (await mapPipelined(root.flatten(), hiddenPagesOf)).flat()
  return new Set(
    await keep(hidden, async ({ accessible }) => !(await optional(accessible.relations()))?.labelledBy),
  )
}
