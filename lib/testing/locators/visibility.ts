// Whether a node is shown and enabled. GTK 4's states do not say, so it is worked out from extents and relations.
import type { Application } from '../../atspi/application'
import { filterPipelined, mapPipelined } from '../../atspi/async'
import { optional } from '../../atspi/errors'
import { centreOf, encloses, intersection, type Rectangle } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../../atspi/toolkits'

async function boxOf({ interfaces, accessible }: SnapshotNode): Promise<Rectangle | undefined> {
  return interfaces.includes('component') ? optional(accessible.component.extents('window')) : undefined
}

/** Which GTK a node is a widget of. A described part, or another toolkit's node, gives `undefined`. */
export async function gtkVersionOfWidget({ accessible }: SnapshotNode): Promise<3 | 4 | undefined> {
  const toolkit = (await optional(accessible.attributes()))?.toolkit
  return toolkit === 'gtk' ? 3 : toolkit === 'GTK' ? 4 : undefined
}

/**
 * Whether a GTK 4 widget is mapped. GTK 4.8 marks none as `showing`, but a widget contains its own centre only while
 * mapped.
 */
async function isMappedOnGtk4(node: SnapshotNode): Promise<boolean> {
  if (node.states.includes('showing')) return true
  const box = await boxOf(node)
  return Boolean(box && (await optional(node.accessible.component.contains(centreOf(box), 'window'))))
}

/**
 * Whether a container keeps a widget off the screen though the widget is visible, as a closed revealer or a squeezer
 * does. Later versions of GTK 4 do not list such a widget.
 */
export async function isCollapsed(node: SnapshotNode, gtk: 3 | 4): Promise<boolean> {
  const { parent, children, states } = node
  if (!parent || !['group', 'generic'].includes(parent.role) || states.includes('showing')) return false
  const isAlone = parent.role === 'group' && parent.children.length === 1
  if (gtk === 3) {
    if (!isAlone || !parent.states.includes('showing')) return false
  } else {
    if (!node.interfaces.includes('component') || (!isAlone && children.length === 0)) return false
    if ((await isMappedOnGtk4(node)) || !(await isMappedOnGtk4(parent))) return false
    // A container with no size does not contain its centre either.
    if ((await filterPipelined(children, isMappedOnGtk4)).length > 0) return false
  }
  return (await gtkVersionOfWidget(node)) === gtk && (await gtkVersionOfWidget(parent)) === gtk
}

/** Whether a node is a stack's page on GTK 4.8 or earlier, where a page is the only kind of node with no extents. */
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

/** A stack's hidden pages on GTK 4.8 and earlier: all but the one whose content is mapped. */
async function hiddenAmongBarePages(stack: SnapshotNode): Promise<SnapshotNode[]> {
  const pages = stack.children
  let current = await filterPipelined(
    pages,
    async ({ children: [content] }) => !!content && isMappedOnGtk4(content),
  )
  // A described widget contains its centre whether or not it is mapped.
  const box = current.length > 1 ? await boxOf(stack) : undefined
  if (box) {
    const hit = await optional(stack.accessible.component.nodeAt(centreOf(box), 'window'))
    current = current.filter((page) => page.flatten().some(({ accessible }) => accessible.id === hit?.id))
  }
  return current.length === 1 ? pages.filter((page) => page !== current[0]) : behindTabs(stack)
}

/**
 * A stack's hidden pages after GTK 4.8. Such a page is empty, and its extents are the current page's or are
 * meaningless.
 */
async function hiddenAmongEmptiedPages(stack: SnapshotNode): Promise<SnapshotNode[]> {
  const [current, ...others] = stack.children.filter(({ children, cut }) => children.length > 0 || cut)
  if (!current || others.length > 0) return []
  const [front, whole] = await Promise.all([boxOf(current), boxOf(stack)])
  if (!front || !whole) return []
  return filterPipelined(stack.children, async (page) => {
    if (page === current || page.states.includes('focusable') || (await gtkVersionOfWidget(page)) !== 4)
      return false
    const box = await boxOf(page)
    const hasOwnPlace =
      box && box.width > 0 && box.height > 0 && encloses(whole, box) && !intersection(front, box)
    return !hasOwnPlace
  })
}

/**
 * The pages of a GTK 4 stack or notebook other than the current one. GTK 4 lists them all, and marks none as hidden.
 */
async function hiddenPagesOf(node: SnapshotNode): Promise<SnapshotNode[]> {
  const { role, children } = node
  if (children.length < 2 || !children.every((child) => child.role === 'group')) return []
  if (children.every(isBarePage))
    return (await gtkVersionOfWidget(node)) === 4 ? hiddenAmongBarePages(node) : []
  return role === 'grouping' ? hiddenAmongEmptiedPages(node) : []
}

/**
 * The hidden pages below a node that GTK 3 would not list: those of stacks. A notebook's pages are labelled by their
 * tabs.
 */
export async function unlistedPages(root: SnapshotNode): Promise<Set<SnapshotNode>> {
  const hidden = (await mapPipelined(root.flatten(), hiddenPagesOf)).flat()
  return new Set(
    await filterPipelined(
      hidden,
      async ({ accessible }) => !(await optional(accessible.relations()))?.labelledBy,
    ),
  )
}

async function isOnHiddenPage(node: SnapshotNode): Promise<boolean> {
  const hidden = new Set((await Promise.all(node.ancestors().map(hiddenPagesOf))).flat())
  return [node, ...node.ancestors()].some((each) => hidden.has(each))
}

async function isInCollapsed(node: SnapshotNode): Promise<boolean> {
  if (await isMappedOnGtk4(node)) return false
  return (await Promise.all([node, ...node.ancestors()].map((each) => isCollapsed(each, 4)))).includes(true)
}

/** Whether a node is being shown. */
export async function isShown(node: SnapshotNode, application: Application): Promise<boolean> {
  if (gtkVersionOf(application) !== 4) return node.states.includes('showing')
  // GTK 4 calls either everything `showing` or, in 4.8, nothing but windows.
  if (!node.states.includes('visible') || (await isOnHiddenPage(node)) || (await isInCollapsed(node)))
    return false
  return !node.interfaces.includes('component') || (await extentsOf(node, 'window')) !== undefined
}

/**
 * Whether a node or an ancestor is disabled. GTK 4 marks only the widget that was made insensitive, and not its
 * children.
 */
export function isDisabled(node: SnapshotNode): boolean {
  const isMarked = ({ states }: SnapshotNode): boolean => states.includes('disabled')
  return (
    isMarked(node) ||
    node.ancestors().some((ancestor) => isMarked(ancestor) && ancestor.interfaces.includes('component'))
  )
}

/**
 * How far below its reported place a node really is. LibreOffice ignores that GTK's menu bar has pushed its content
 * down.
 */
async function menuBarOffsetOf(node: SnapshotNode): Promise<number> {
  const pane = [node, ...node.ancestors()].find(({ role }) => role === 'root-pane')
  if (pane?.parent?.role !== 'group' || (await gtkVersionOfWidget(node))) return 0
  const [own, real] = await Promise.all(
    [pane, pane.parent].map(({ accessible }) => optional(accessible.component.extents('window'))),
  )
  return own && own.width === real?.width && own.height === real.height ? real.y - own.y : 0
}

/** A node's extents, unless it has none or no size. */
export async function extentsOf(
  node: SnapshotNode,
  origin: 'screen' | 'window',
): Promise<Rectangle | undefined> {
  if (!node.interfaces.includes('component')) return undefined
  const extents = await optional(node.accessible.component.extents(origin))
  // GTK 3 puts what is out of sight at the least coordinate that there is.
  if (!extents || extents.width <= 0 || extents.height <= 0 || extents.x <= -(2 ** 30)) return undefined
  return { ...extents, y: extents.y + (await menuBarOffsetOf(node)) }
}
