// What a locator does to a node: pointing, focusing and setting. Each first checks that nothing is in the way.
import { setTimeout as pause } from 'node:timers/promises'
import { filterPipelined, poll } from '../../atspi/async'
import { AtspiError, optional } from '../../atspi/errors'
import { centreOf, contains, type Point, type Rectangle } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../../atspi/toolkits'
import { quoted } from '../../common/printable'
import type { Session } from '../desktop/session'
import type { ScreenWindow } from '../screen/screen'
import { headline } from '../tree-text'
import { type Placement, topLevelOf } from './placement'
import { scrollIntoView } from './scrolling'
import { NotYet } from './search'
import { tabStops } from './tabbing'
import { isDisabled, isShown } from './visibility'

const dialogRoles = new Set(['dialog', 'alertdialog', 'file-chooser', 'color-chooser', 'font-chooser'])
const openStates = ['checked', 'pressed', 'expanded']

/** The dialog that takes all the app's input, if there is one. It is a window, or is drawn inside one. */
async function frontModal(session: Session, root: SnapshotNode): Promise<SnapshotNode | undefined> {
  const isModal = (node: SnapshotNode): boolean =>
    node.states.includes('modal') && (node.parent === root || dialogRoles.has(node.role))
  const modals = await filterPipelined(root.flatten().filter(isModal), (node) =>
    isShown(node, session.application),
  )
  if (modals.length < 2) return modals[0]
  const windows = await session.windows()
  const places = await Promise.all(modals.map((modal) => session.place(modal)))
  const isFront = ({ id }: ScreenWindow): boolean => places.some((place) => place?.window.id === id)
  const front = windows.find(isFront)
  return modals.findLast((_, index) => places[index]?.window.id === front?.id)
}

/** Says so if a modal dialog keeps input from a node. */
async function modalObstacle(session: Session, node: SnapshotNode): Promise<NotYet | undefined> {
  const lineage = [node, ...node.ancestors()]
  const modal = await frontModal(session, lineage.at(-1) ?? node)
  // A dialog's menus and lists of choices may be windows of their own.
  if (!modal || lineage.includes(modal) || modal.ancestors().includes(node)) return undefined
  if (!['frame', 'alert', ...dialogRoles].includes(topLevelOf(node)?.role ?? '')) return undefined
  return new NotYet(`is behind the modal ${headline(modal)}; close that first`)
}

/** Whether a popup that a node is not in has taken the pointer. GTK 3 draws a popover within its window. */
async function isPopupInTheWay(session: Session, node: SnapshotNode): Promise<boolean> {
  const lineage = [node, ...node.ancestors()]
  const isPopover = ({ role, states }: SnapshotNode): boolean =>
    !dialogRoles.has(role) && states.includes('modal') && states.includes('showing')
  if (gtkVersionOf(session.application) === 3) {
    const popovers = topLevelOf(node)?.flatten().slice(1).filter(isPopover) ?? []
    if (popovers.length > 0) return !popovers.some((popover) => lineage.includes(popover))
  }
  return (await session.windows()).some(({ isPopup }) => isPopup) && session.screen.isPointerGrabbed()
}

/** Moves the pointer to a point on a node, and says so if something else would get a click there. */
async function pointerObstacle(
  session: Session,
  node: SnapshotNode,
  { window, popup }: Placement,
  point: Point,
  willClick: boolean,
): Promise<NotYet | undefined> {
  const found = await session.pointAt(window, point)
  if (!found) return new NotYet('is behind another window, or off the screen')
  if (found.id !== (popup ?? window).id) {
    if (found.isPopup) return new NotYet('is behind an open menu or popover; close that first')
    return new NotYet(`is behind the window ${quoted(found.title)}`)
  }
  if (!willClick || found.isPopup || node.parent?.role === 'menubar') return undefined
  // The button that opened a popup closes it too.
  const isOpener = [node, ...node.ancestors().slice(0, 2)].some(
    ({ role, states }) => role.includes('button') && states.some((state) => openStates.includes(state)),
  )
  return !isOpener && (await isPopupInTheWay(session, node))
    ? new NotYet('is outside an open menu or popover, which would take the click; close that first')
    : undefined
}

const disabled = new NotYet('is disabled')
// The time between two looks at a node's place. It spans a frame, within which an animation would seem still.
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

/** Where on a node the pointer goes, and for what. */
interface Aim {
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
  // A position outside the node is aimed at something else, so it is not checked.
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
  const parts = node.flatten().filter((part) => part === node || part.states.includes('focusable'))
  const states = await Promise.all(parts.slice(0, 200).map(({ accessible }) => accessible.states()))
  return states.flat().includes('focused')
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
