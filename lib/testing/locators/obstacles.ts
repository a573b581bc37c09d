// What can keep input from a node that is on the screen.
import type { Point } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import type { Session } from '../desktop/session'
import { gtkVersionOf } from '../desktop/toolkit'
import type { ScreenWindow } from '../screen/screen'
import { type Placement, topLevelOf } from './placement'
import { keep } from './queries/query'
import { NotYet } from './search'
import { headline } from './tree-text'
import { isShown } from './visibility'

const dialogRoles = new Set(['dialog', 'alertdialog', 'file-chooser', 'color-chooser', 'font-chooser'])
const openStates = ['checked', 'pressed', 'expanded']

/** The dialog that takes all the app's input, if there is one. It is a window, or is drawn inside one. */
async function frontModal(session: Session, root: SnapshotNode): Promise<SnapshotNode | undefined> {
  const isModal = (node: SnapshotNode): boolean =>
    node.states.includes('modal') && (node.parent === root || dialogRoles.has(node.role))
  const modals = await keep(root.flatten().filter(isModal), (node) => isShown(node, session.application))
  if (modals.length < 2) return modals[0]
  const windows = await session.windows()
  const places = await Promise.all(modals.map((modal) => session.place(modal)))
  const isFront = ({ id }: ScreenWindow): boolean => places.some((place) => place?.window.id === id)
  const front = windows.find(isFront)
  return modals.findLast((_, index) => places[index]?.window.id === front?.id)
}

/** Says so if a modal dialog keeps input from a node. */
export async function modalObstacle(session: Session, node: SnapshotNode): Promise<NotYet | undefined> {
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
export async function pointerObstacle(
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
