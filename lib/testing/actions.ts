import { AtspiError, optional } from '../atspi/errors'
import type { Rectangle } from '../atspi/geometry'
import { poll } from '../atspi/poll'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { type Placement, topLevelOf } from './placement'
import type { XWindow } from './screen/windows'
import { NotYet } from './search'
import type { Session } from './session'
import { tabStops } from './tabbing'
import { isDisabled, isShown } from './visibility'

const disabled = new NotYet('is disabled')

/** Where a node is, once it is shown and has stopped moving. It is scrolled into view if the app can do that. */
export async function steadyPlace(
  session: Session,
  node: SnapshotNode,
): Promise<(Placement & { visible: Rectangle }) | NotYet> {
  const first = (await isShown(node, session.application)) ? await session.place(node) : undefined
  if (!first?.visible) {
    if (node.interfaces.includes('component')) await optional(node.accessible.component.scrollTo())
    return new NotYet(
      first ? 'is scrolled out of view; focus() it or scroll to it first' : 'is not on the screen',
    )
  }
  const second = await session.place(node)
  const isSteady = JSON.stringify(second?.bounds) === JSON.stringify(first.bounds)
  return isSteady ? { ...first, visible: first.visible } : new NotYet('keeps moving')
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
export async function focusNode(session: Session, node: SnapshotNode): Promise<XWindow | NotYet> {
  if (isDisabled(node)) return disabled
  const place = await session.place(topLevelOf(node) ?? node)
  if (!place) return new NotYet('is not in a window on the screen')
  const window = await session.bringForward(place.window)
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
