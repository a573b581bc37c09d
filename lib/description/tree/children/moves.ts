import type { AccessibleNode } from '../node'

/** A child that existed before a change. `to` is -1 if it has gone. */
export interface Move {
  child: AccessibleNode
  from: number
  to: number
}

/** Beyond this many listed children, or lazy ones that nobody has seen, a summary stands for them all. */
const maxEvents = 100

/** The longest run of moves that kept their order, which need no events. */
function keptInOrder(moves: readonly Move[]): Move[] {
  const tails: Move[] = []
  const predecessors = new Map<Move, Move | undefined>()
  for (const move of moves) {
    if (move.to < 0) continue
    let [low, high] = [0, tails.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((tails[middle]?.to ?? 0) < move.to) low = middle + 1
      else high = middle
    }
    predecessors.set(move, tails[low - 1])
    tails[low] = move
  }
  const run: Move[] = []
  for (let move = tails.at(-1); move; move = predecessors.get(move)) run.push(move)
  return run.reverse()
}

type Slots = Map<number, AccessibleNode | undefined>

/** Marks `wanted` more indexes, from the end of a gap backwards. */
function claim(slots: Slots, gapEnd: number, wanted: number): void {
  for (let index = gapEnd - 1; wanted > 0; index--) {
    if (slots.has(index)) continue
    slots.set(index, undefined)
    wanted--
  }
}

/** Between each two children that stayed, accounts for the change in length with children that nobody has seen. */
function inferUnseen(anchors: readonly Omit<Move, 'child'>[], removed: Slots, added: Slots): boolean {
  const within = (slots: Slots, start: number, end: number): number =>
    [...slots.keys()].filter((index) => index > start && index < end).length
  let previous = { from: -1, to: -1 }
  let unseen = 0
  for (const anchor of anchors) {
    const before = anchor.from - previous.from - within(removed, previous.from, anchor.from)
    const after = anchor.to - previous.to - within(added, previous.to, anchor.to)
    unseen += Math.abs(after - before)
    if (unseen > maxEvents) return false
    claim(removed, anchor.from, before - after)
    claim(added, anchor.to, after - before)
    previous = anchor
  }
  return true
}

/**
 * Sends the fewest removals and additions that turn the old children into the new, in an order that a client
 * can apply one by one, and retires those that have gone. `moves` are in their old order.
 */
export function announceMoves(
  parent: AccessibleNode,
  moves: readonly Move[],
  newcomers: readonly AccessibleNode[],
  lazyCounts?: { from: number; to: number },
): void {
  const anchors = keptInOrder(moves)
  const stayed = new Set(anchors)
  const displaced = moves.filter((move) => !stayed.has(move))
  const removed: Slots = new Map(displaced.map(({ from, child }) => [from, child]))
  const added: Slots = new Map(newcomers.map((child) => [child.index(), child]))
  for (const { to, child } of displaced) if (to >= 0) added.set(to, child)

  if (lazyCounts && !inferUnseen([...anchors, lazyCounts], removed, added)) {
    parent.notify({ type: 'children-reset' })
  } else if (!lazyCounts && removed.size + added.size > maxEvents) {
    parent.notify({ type: 'children-reset', sample: newcomers[0] ?? (anchors[0] ?? displaced[0])?.child })
  } else {
    for (const [index, child] of [...removed].sort(([a], [b]) => b - a))
      parent.notify({ type: 'child-removed', index, child })
    for (const [index, child] of [...added].sort(([a], [b]) => a - b))
      parent.notify({ type: 'child-added', index, child })
  }
  for (const { to, child } of displaced) if (to < 0) child.retire()
}
