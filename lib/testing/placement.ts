import type { Application } from '../atspi/application'
import { optional } from '../atspi/errors'
import type { Rectangle } from '../atspi/geometry'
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
  const lineage = node.ancestors()
  const popupAt = lineage.findIndex(({ role }) => role === 'menu')
  const views = lineage
    .slice(0, popupAt < 0 ? undefined : popupAt)
    .filter(({ role }) => role === 'scroll-pane')
  const [windows, frame, extents, ...clips] = await Promise.all([
    windowsOf(display, application),
    ...[top, node, ...views].map((each) => extentsOf(each, origin)),
  ])
  const window = frame && likeliestWindow(windows, top, frame)
  if (!window || !extents) return undefined
  const scale = Math.max(1, Math.floor(window.bounds.width / frame.width + 0.1))
  // The window's border is either outside the frame's extents, or inside them and shown by their offset.
  const left = isRelative
    ? window.bounds.x + (window.bounds.width - frame.width * scale) / 2 - 2 * frame.x * scale
    : 0
  const above = isRelative
    ? window.bounds.y + (window.bounds.height - frame.height * scale) / 2 - 2 * frame.y * scale
    : 0
  const toScreen = ({ x, y, width, height }: Rectangle): Rectangle => ({
    x: Math.round(left + x * scale),
    y: Math.round(above + y * scale),
    width: width * scale,
    height: height * scale,
  })
  const bounds = node === top ? window.bounds : toScreen(extents)
  const limits = [display.bounds, ...clips.flatMap((clip) => (clip ? [toScreen(clip)] : []))]
  const visible = limits.reduce<Rectangle | undefined>(
    (part, limit) => part && intersection(part, limit),
    bounds,
  )
  return { window, bounds, visible }
}
