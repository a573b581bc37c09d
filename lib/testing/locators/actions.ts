import { setTimeout as pause } from 'node:timers/promises'
import { AtspiError, optional } from '../../atspi/errors'
import type { Point, Rectangle } from '../../atspi/geometry'
import { poll } from '../../atspi/poll'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import type { Session } from '../desktop/session'
import type { ScreenWindow } from '../screen/screen'
import { modalObstacle, pointerObstacle } from './obstacles'
import { type Placement, topLevelOf } from './placement'
import { centreOf, contains } from './rectangles'
import { scrollIntoView } from './scrolling'
import { NotYet } from './search'
import { tabStops } from './tabbing'
import { isDisabled, isShown } from './visibility'

const disabled = new NotYet('is disabled')
// An animation moves once a frame, so two looks within one would agree.
const frameTime = 35

/** Where a node is, once it is shown and has stopped moving. It is scrolled into view if that can be done. */
export async function steadyPlace(
  session: Session,
  node: SnapshotNode,
): Promise<(Placement & { visible: Rectangle }) | NotYet> {
  const first = await session.place(node)
  if (!first?.visible || !(await isShown(node, session.application))) {
    if (!first?.visible) await scrollIntoView(session, node)
    const isClipped = first !== undefined && !first.visible
    return new NotYet(
      isClipped ? 'is out of view, and could not be scrolled into it' : 'is not on the screen',
    )
  }
  await pause(frameTime)
  const second = await session.place(node)
  const isSteady = JSON.stringify(second?.bounds) === JSON.stringify(first.bounds)
  return isSteady ? { ...first, visible: first.visible } : new NotYet('keeps moving')
}

/** What the pointer is to do on a node. */
export interface Aim {
  position: Point | undefined
  willClick: boolean
  force: boolean
}

/** Puts the pointer on a node, once nothing is in the way. */
export async function aimAt(
  session: Session,
  node: SnapshotNode,
  { position, willClick, force }: Aim,
): Promise<undefined | NotYet> {
  if (willClick && !force && isDisabled(node)) return disabled
  const modal = force ? undefined : await modalObstacle(session, node)
  const place = modal ?? (await steadyPlace(session, node))
  if (place instanceof NotYet) return place
  const { window, bounds, visible } = place
  const point = position
    ? { x: Math.round(bounds.x + position.x), y: Math.round(bounds.y + position.y) }
    : centreOf(visible)
  // A position beside the node is meant for something else.
  if (force || !contains(bounds, point)) {
    await session.pointAt(window, point)
    return undefined
  }
  if (!contains(visible, point)) {
    await scrollIntoView(session, node)
    return new NotYet('is out of view at that position')
  }
  return pointerObstacle(session, node, place, point, willClick)
}

async function hasFocus(node: SnapshotNode): Promise<boolean> {
  const parts = node
    .flatten()
    .filter((part) => part === node || part.states.includes('focusable'))
    .slice(0, 200)
  return (await Promise.all(parts.map(({ accessible }) => accessible.states()))).some((states) =>
    states.includes('focused'),
  )
}

/** Gives a node, or a part of it, the keyboard focus, and gives its window. */
export async function focusNode(session: Session, node: SnapshotNode): Promise<ScreenWindow | NotYet> {
  if (isDisabled(node)) return disabled
  const modal = await modalObstacle(session, node)
  if (modal) return modal
  const place = await session.place(topLevelOf(node) ?? node)
  if (!place) return new NotYet('is not in a window on the screen')
  const window = await session.bringForward(place.window)
  if (
    !place.window.isPopup &&
    window.id !== place.window.id &&
    !(await session.windows()).some(({ isPopup }) => isPopup)
  )
    return new NotYet(`is behind the window ${quoted(window.title)}, which keeps the keyboard`)
  if (await hasFocus(node)) return window
  if (await optional(node.accessible.component.grabFocus())) {
    // GTK 3's combo box accepts the focus for a button that is not on the bus, and never shows it.
    if (node.role === 'combobox' && !node.states.includes('focusable')) return window
    if (await poll(async () => (await hasFocus(node)) || undefined, Math.min(session.timeout, 2000)))
      return window
  }
  if (!node.flatten().some(({ states }) => states.includes('focusable')))
    return new NotYet('is not focusable')
  // GTK 4 lets no client move the focus, so go there as a user would.
  const parts = new Set(node.flatten().map(({ accessible }) => accessible.id))
  for await (const focused of tabStops(session, node, window)) {
    if (focused.some(({ accessible }) => parts.has(accessible.id))) return window
  }
  return new NotYet(
    'cannot be reached with the Tab key; if it is one of a group, focus the group and press an arrow key',
  )
}

/** Sets a node's number, as a screen reader does. */
export async function setNumber(node: SnapshotNode, value: number): Promise<undefined | NotYet> {
  if (isDisabled(node)) return disabled
  const { value: target } = node.accessible
  const [{ min, max, step }, before] = await Promise.all([target.range(), target.get()])
  if (min < max && (value < min || value > max))
    throw new RangeError(`${value} is outside the range of this ${node.role}, ${min} to ${max}`)
  await target.set(value)
  // An app may round to its step, or apply the value a moment later.
  const isApplied = (now: number): boolean =>
    now !== before || Math.abs(now - value) <= Math.max(step / 2, 1e-9)
  if (await poll(async () => isApplied(await target.get()) || undefined, 2000)) return undefined
  throw new AtspiError(
    'failed',
    `This ${node.role} stayed at ${before} when it was set to ${value}; it is read-only, or the app refused`,
  )
}

/** Replaces a node's text, as a screen reader does. */
export async function setText(node: SnapshotNode, text: string): Promise<undefined | NotYet> {
  if (isDisabled(node)) return disabled
  if (node.interfaces.includes('editableText') && !node.states.includes('editable'))
    return new NotYet('is not editable')
  if (await node.accessible.editableText.set(text)) return undefined
  throw new AtspiError(
    'failed',
    `This ${node.role} refused the text; it is read-only, or the app rejected it`,
  )
}
