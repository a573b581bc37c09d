// Where a node is on the screen, and which part of it is not clipped.
import type { Application } from '../../atspi/application'
import { optional } from '../../atspi/errors'
import {
  centreOf,
  contains,
  encloses,
  intersection,
  type Point,
  type Rectangle,
  union,
} from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../../atspi/toolkits'
import { partPathStart } from '../../protocol/reference'
import type { Screen, ScreenWindow } from '../screen/screen'
import { menuItemRoles } from './role-kinds'
import { extentsOf } from './visibility'

// The roles that clip their children. Others, such as a tab or a tree item, may have children that lie outside them.
const viewRoles = new Set(['scroll-pane', 'listbox', 'tree', 'table', 'grid', 'treegrid', 'document-web'])

/** Whether a node is drawn by a widget above it, and is not a widget itself. */
async function isPart({ accessible }: SnapshotNode, application: Application): Promise<boolean> {
  const version = gtkVersionOf(application)
  if (version === 4) return accessible.id.includes(partPathStart)
  return version === 3 && (await optional(accessible.attributes()))?.toolkit === undefined
}

/**
 * Given a node and its ancestors, gives those that clip the node: the views around it, and the widget that draws it.
 */
async function clippersIn(lineage: SnapshotNode[], application: Application): Promise<SnapshotNode[]> {
  let widget = 0
  for (const node of lineage) {
    if (!(await isPart(node, application))) break
    widget++
  }
  return lineage.filter(({ role }, index) => index > 0 && (index === widget || viewRoles.has(role)))
}

/** The headers of a cell's table, under which it scrolls. */
function headersOver({ role, parent }: SnapshotNode): SnapshotNode[] {
  const isHeader = (each: string): boolean => /^(table-)?(column|row)-?header$/.test(each)
  if (isHeader(role) || !parent?.interfaces.includes('table')) return []
  return parent.children.filter((child) => isHeader(child.role))
}

/** What is left of a rectangle below a header that lies along its top, or beside one along its left. */
function clearOf(header: Rectangle, area: Rectangle): Rectangle | undefined {
  const covered = intersection(header, area)
  if (!covered || covered.x > area.x || covered.y > area.y) return area
  const across = covered.width / area.width >= covered.height / area.height
  return intersection(
    area,
    across ? { ...area, y: area.y + covered.height } : { ...area, x: area.x + covered.width },
  )
}

/** Where a node is on the screen. */
export interface Placement {
  window: ScreenWindow
  /** The menu or popover of that window that it is in, if any. */
  popup: ScreenWindow | undefined
  bounds: Rectangle
  /** The part that nothing clips, if any. */
  visible: Rectangle | undefined
}

/** The child of the application that a node is in. */
export function topLevelOf(node: SnapshotNode): SnapshotNode | undefined {
  return [node, ...node.ancestors()].at(-2)
}

/** The smallest rectangle around a window and the others that share its coordinates. */
export function areaAround(front: ScreenWindow, windows: ScreenWindow[]): Rectangle {
  return windows.reduce(
    (area, { space, bounds }) => (space === front.space ? union(area, bounds) : area),
    front.bounds,
  )
}

/** The window that shows a top-level node. The bus does not say, so the title decides, and then the size. */
function likeliestWindow(
  windows: ScreenWindow[],
  top: SnapshotNode,
  frame: Rectangle,
): ScreenWindow | undefined {
  const unlikeness = ({ title, isPopup, bounds }: ScreenWindow): number =>
    (title === top.name ? 0 : 1e6) +
    (isPopup ? 1e5 : 0) +
    Math.abs(bounds.width - frame.width) +
    Math.abs(bounds.height - frame.height)
  // A frame is on the bus a moment before its window shows, and must not pass for another meanwhile.
  const isAnothers = ({ title }: ScreenWindow): boolean =>
    title !== '' && title !== top.name && !!top.parent?.children.some(({ name }) => name === title)
  return windows.filter((window) => !isAnothers(window)).toSorted((a, b) => unlikeness(a) - unlikeness(b))[0]
}

/** Where an app's coordinates start on the screen, and how many pixels each of their units is. */
interface Projection extends Point {
  scale: number
}

const unprojected: Projection = { x: 0, y: 0, scale: 1 }

function project({ x, y, width, height }: Rectangle, { x: left, y: top, scale }: Projection): Rectangle {
  return {
    x: Math.round(left + x * scale),
    y: Math.round(top + y * scale),
    width: width * scale,
    height: height * scale,
  }
}

const scaleOf = ({ bounds }: ScreenWindow, frame: Rectangle): number =>
  Math.max(1, Math.floor(bounds.width / frame.width + 0.1))

/**
 * The projection for a toolkit that gives screen coordinates. On Wayland, those start at the corner of the window's
 * shadow.
 */
function projectionOnto(window: ScreenWindow, frame: Rectangle, windows: ScreenWindow[]): Projection {
  const { x, y } = windows.find(({ id }) => id === window.space)?.shadow ?? unprojected
  return { x: -x, y: -y, scale: scaleOf(window, frame) }
}

/** The projection for a toolkit that gives coordinates within the window, as GTK 4 does. */
function projectionInto(window: ScreenWindow, frame: Rectangle): Projection {
  const { bounds } = window
  const scale = scaleOf(window, frame)
  // The window's border is either outside the frame's extents, or inside them and shown by their offset.
  return {
    x: bounds.x + (bounds.width - frame.width * scale) / 2 - 2 * frame.x * scale,
    y: bounds.y + (bounds.height - frame.height * scale) / 2 - 2 * frame.y * scale,
    scale,
  }
}

/** Whether a popup, with its shadow, is this large. A shadow may be deeper below than above. */
function hasSizeOf({ bounds, shadow = unprojected }: ScreenWindow, { width, height }: Rectangle): boolean {
  const spare = height - bounds.height - shadow.y
  return width === bounds.width + 2 * shadow.x && spare >= 0 && spare <= 2 * shadow.x
}

/**
 * The popover that a node is in, if any, found as the open popup of the same size. GTK 4.8 reports it on its button.
 */
async function popoverAmong(
  lineage: SnapshotNode[],
  windows: ScreenWindow[],
  scale: number,
): Promise<{ node: SnapshotNode; projection: Projection } | undefined> {
  const popups = windows.filter(({ isPopup }) => isPopup)
  if (popups.length === 0) return undefined
  for (const node of lineage) {
    const extents = await extentsOf(node, 'window')
    const own = extents && project(extents, { ...unprojected, scale })
    const popup = own && popups.find((each) => hasSizeOf(each, own))
    if (!popup) continue
    const { bounds, shadow = unprojected } = popup
    return { node, projection: { x: bounds.x - shadow.x - own.x, y: bounds.y - shadow.y - own.y, scale } }
  }
  return undefined
}

const isItemOfOpenMenu = ({ role, parent }: SnapshotNode): boolean =>
  (menuItemRoles.has(role) || role === 'menu') && parent?.role !== 'menubar'

/** Finds a node on the screen. Gives `undefined` if it has no place there. */
export async function placeOf(
  node: SnapshotNode,
  screen: Screen,
  application: Application,
): Promise<Placement | undefined> {
  const top = topLevelOf(node)
  if (!top) return undefined
  // GTK 4 does not know where its windows are, and gives the same screen position for everything.
  const isRelative = gtkVersionOf(application) === 4
  const origin = isRelative ? 'window' : 'screen'
  const [windows, frame, extents] = await Promise.all([
    screen.windowsOf(application),
    extentsOf(top, origin),
    extentsOf(node, origin),
  ])
  const window = frame && likeliestWindow(windows, top, frame)
  if (!window || !extents) return undefined
  const lineage = [node, ...node.ancestors()]
  const usual = isRelative ? projectionInto(window, frame) : projectionOnto(window, frame, windows)
  const popover = isRelative ? await popoverAmong(lineage, windows, usual.scale) : undefined
  const projection = popover?.projection ?? usual
  const bounds = node === top ? window.bounds : project(extents, projection)
  const popupAt = lineage.findIndex(
    (each) => each === popover?.node || (each.role === 'menu' && each !== node),
  )
  const mayBeInPopup = popupAt >= 0 || window.isPopup || lineage.some(isItemOfOpenMenu)
  const popup = windows.find(
    ({ isPopup, bounds: area }) =>
      isPopup &&
      (mayBeInPopup
        ? contains(area, centreOf(bounds))
        : gtkVersionOf(application) === undefined && encloses(area, bounds)),
  )
  const measure = async (nodes: SnapshotNode[]): Promise<Rectangle[]> =>
    (await Promise.all(nodes.map((each) => extentsOf(each, origin)))).flatMap((area) =>
      area ? [project(area, projection)] : [],
    )
  // A popup reaches beyond the views that its button is in.
  const clippers = await clippersIn(popup ? lineage.slice(0, Math.max(popupAt, 0)) : lineage, application)
  const limits = [screen.bounds ?? bounds, (popup ?? window).bounds, ...(await measure(clippers))]
  let visible: Rectangle | undefined = bounds
  for (const limit of limits) visible &&= intersection(visible, limit)
  for (const header of await measure(headersOver(node))) visible &&= clearOf(header, visible)
  return { window, popup, bounds, visible }
}
