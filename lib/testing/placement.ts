import type { Application } from '../atspi/application'
import { optional } from '../atspi/errors'
import type { Point, Rectangle } from '../atspi/geometry'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { intersection } from './rectangles'
import type { Display } from './screen/display'
import { listWindows, type XWindow } from './screen/windows'
import { gtkVersionOf } from './toolkit'

/** Where a node is on the screen. */
export interface Placement {
  window: XWindow
  bounds: Rectangle
  /** The part that no scrolling view hides, if any. */
  visible: Rectangle | undefined
}

/** The child of the application that a node is in. */
export function topLevelOf(node: SnapshotNode): SnapshotNode | undefined {
  return [node, ...node.ancestors()].at(-2)
}

/** An app's windows, the topmost first. */
export async function windowsOf(display: Display, application: Application): Promise<XWindow[]> {
  return (await listWindows(display)).filter(({ pid }) => pid === application.pid)
}

/** A node's extents, unless it has none or no size. */
export async function extentsOf(
  node: SnapshotNode,
  origin: 'screen' | 'window',
): Promise<Rectangle | undefined> {
  if (!node.interfaces.includes('component')) return undefined
  const extents = await optional(node.accessible.component.extents(origin))
  // GTK 3 puts what is out of sight at the least coordinate that there is.
  return extents && extents.width > 0 && extents.height > 0 && extents.x > -(2 ** 30) ? extents : undefined
}

/** The bus does not say which X window a frame is, so the title decides, and then the size. */
function likeliestWindow(windows: XWindow[], top: SnapshotNode, frame: Rectangle): XWindow | undefined {
  const unlikeness = ({ title, isPopup, bounds }: XWindow): number =>
    (title === top.name ? 0 : 1e6) +
    (isPopup ? 1e5 : 0) +
    Math.abs(bounds.width - frame.width) +
    Math.abs(bounds.height - frame.height)
  return windows.toSorted((a, b) => unlikeness(a) - unlikeness(b))[0]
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

function projectionInto({ bounds }: XWindow, frame: Rectangle): Projection {
  const scale = Math.max(1, Math.floor(bounds.width / frame.width + 0.1))
  // The window's border is either outside the frame's extents, or inside them and shown by their offset.
  return {
    x: bounds.x + (bounds.width - frame.width * scale) / 2 - 2 * frame.x * scale,
    y: bounds.y + (bounds.height - frame.height * scale) / 2 - 2 * frame.y * scale,
    scale,
  }
}

/** GTK 4.8 places a popover on its button. It is really the open popup of its size, if a node is in one. */
async function popoverAmong(
  lineage: SnapshotNode[],
  windows: XWindow[],
  scale: number,
): Promise<{ node: SnapshotNode; projection: Projection } | undefined> {
  const popups = windows.filter(({ isPopup }) => isPopup).map(({ bounds }) => bounds)
  if (popups.length === 0) return undefined
  for (const node of lineage) {
    const extents = await extentsOf(node, 'window')
    const own = extents && project(extents, { ...unprojected, scale })
    const popup = popups.find(({ width, height }) => width === own?.width && height === own.height)
    if (own && popup) return { node, projection: { x: popup.x - own.x, y: popup.y - own.y, scale } }
  }
  return undefined
}

/** Finds a node on the screen. Gives `undefined` if it has no place there. */
export async function placeOf(
  node: SnapshotNode,
  display: Display,
  application: Application,
): Promise<Placement | undefined> {
  const top = topLevelOf(node)
  if (!top) return undefined
  // GTK 4 does not know where its windows are, and gives the same screen position for everything.
  const isRelative = gtkVersionOf(application) === 4
  const origin = isRelative ? 'window' : 'screen'
  const [windows, frame, extents] = await Promise.all([
    windowsOf(display, application),
    extentsOf(top, origin),
    extentsOf(node, origin),
  ])
  const window = frame && likeliestWindow(windows, top, frame)
  if (!window || !extents) return undefined
  const lineage = [node, ...node.ancestors()]
  const usual = isRelative ? projectionInto(window, frame) : unprojected
  const popover = isRelative ? await popoverAmong(lineage, windows, usual.scale) : undefined
  const projection = popover?.projection ?? usual
  // A popup reaches beyond the views that its button is in.
  const popupAt = lineage.findIndex((each) => each === popover?.node || each.role === 'menu')
  const views = lineage
    .slice(1, popupAt < 0 ? undefined : popupAt)
    .filter(({ role }) => role === 'scroll-pane')
  const clips = await Promise.all(views.map((view) => extentsOf(view, origin)))
  const bounds = node === top ? window.bounds : project(extents, projection)
  const limits = [display.bounds, ...clips.flatMap((clip) => (clip ? [project(clip, projection)] : []))]
  const visible = limits.reduce<Rectangle | undefined>(
    (part, limit) => part && intersection(part, limit),
    bounds,
  )
  return { window, bounds, visible }
}
