// Tells a widget's tree where a key has just taken a part or the focus, which the new description alone does not show.

import type { AccessibleNode } from './node'

/** The depth and the indexes of an item that has stayed in its list, and has no key to follow it by. */
interface Shift {
  depth: number
  from: number
  to: number
}

export type KeyMove =
  /** `list` names the list that now holds it, if that is another. */
  | { kind: 'reorder'; position: number; count: number; list?: string; shift?: Shift }
  /** `overlaps` names a part that it now lies on. */
  | { kind: 'nudge'; x: number; y: number; overlaps?: string }
  /** The focus has followed one of several connections. */
  | { kind: 'branch'; position: number; count: number }

/** The refresh follows a key at once, in milliseconds. An older note was left while the widget had no tree. */
const longestDelay = 1000

const notes = new WeakMap<object, { move: KeyMove; time: number }>()

export function noteKeyMove(widget: unknown, move: KeyMove): void {
  notes.set(widget as object, { move, time: performance.now() })
}

export function keyMoveOf(widget: unknown): KeyMove | undefined {
  const note = notes.get(widget as object)
  return note && performance.now() - note.time < longestDelay ? note.move : undefined
}

/**
 * Where each of a list's children was before, if a key has just moved the one that has the focus. Without this, children
 * that have no keys would stay in their places and change their names.
 */
export function originsByKeyMove(list: AccessibleNode, count: number): number[] | undefined {
  const move = keyMoveOf(list.tree.owner)
  const shift = move?.kind === 'reorder' ? move.shift : undefined
  let item = shift && list.tree.focused
  while (item && item.parent !== list) item = item.parent
  if (!shift || item?.depth !== shift.depth || item.index() !== shift.from) return undefined
  const origins = Array.from({ length: count }, (_, index) => index)
  origins.splice(shift.to, 0, ...origins.splice(shift.from, 1))
  return origins
}

const moving = new WeakSet<object>()

export function whileMoving(widget: unknown, work: () => void): void {
  moving.add(widget as object)
  try {
    work()
  } finally {
    moving.delete(widget as object)
  }
}

/** Whether a key is moving an item. Until the focus has followed it, clients would be told of the wrong one. */
export const isMoving = (widget: unknown): boolean => moving.has(widget as object)

export const forgetKeyMove = (widget: unknown): void => void notes.delete(widget as object)
