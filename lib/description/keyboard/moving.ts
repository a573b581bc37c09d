// Alt and an arrow: it moves the active item by `moveChild`, or nudges a part by `setBounds`.
import type { Rect } from '../schema/fields'
import { isListRole } from '../schema/interfaces'
import { isMenuRole } from '../schema/roles'
import { type KeyMove, noteKeyMove, whileMoving } from '../tree/key-moves'
import { allowsMultiple, readIndexOfKey, readSelectedIndexes } from '../tree/reader'
import { same } from '../tree/readings'
import {
  type Bindings,
  type KeyContext,
  type Orientation,
  orientationOf,
  type Pattern,
  unhandled,
} from './bindings'
import type { Arrow } from './chords'
import { focusItem, runThen, scrollIntoView, setSelected } from './commands'
import type { Item } from './item'
import {
  allArrows,
  type Box,
  centreX,
  centreY,
  gapX,
  gapY,
  isBeside,
  isSideways,
  layOut,
  signOf,
} from './layout'
import { ListNavigator, searchLimit } from './navigation'
import { exactBoundsOf, indexesAround, SpatialNavigator, unmirrored } from './spatial'

/** How far a key nudges a part, in pixels: alone, and with Shift. */
const [longNudge, shortNudge] = [10, 1]

/** The indexes of the children that a key looks at, when it starts from one. */
const indexesNear = (list: Item, index: number): number[] =>
  indexesAround(list, index, list.isLazy ? searchLimit / 2 : Infinity)

/** The name of the topmost sibling that a part lies on. */
function findOverlapped({ parent, index }: Item, bounds: Rect): string | undefined {
  if (!parent || index < 0) return undefined
  const isUnder = (other: Item | undefined): boolean => {
    const area = other && other.index !== index && exactBoundsOf(other)
    return (
      !!area && gapX(area, bounds) < 0 && gapY(area, bounds) < 0 && !other.state('hidden') && !!other.label
    )
  }
  return parent.child(indexesNear(parent, index).findLast((each) => isUnder(parent.skim(each))) ?? -1)?.label
}

function nudge(item: Item, arrow: Arrow, pixels: number, context: KeyContext): unknown {
  const bounds = exactBoundsOf(item)
  if (!bounds) return unhandled
  // The author may change their rectangle in place.
  const before = { x: bounds.x, y: bounds.y, width: bounds.width, height: bounds.height }
  const axis = isSideways(arrow) ? 'x' : 'y'
  const wanted = { ...before, [axis]: before[axis] + signOf(arrow) * pixels }
  return runThen(item, 'setBounds', item.description.setBounds, [wanted], (_, root) => {
    // An app may raise the part that it moves, which gives it another index.
    const moved = root.chain[item.lineage.length - 1]
    const after = moved && exactBoundsOf(moved)
    if (!after || (after.x === before.x && after.y === before.y)) return context.refuse()
    const [x, y, overlaps] = [Math.round(after.x), Math.round(after.y), findOverlapped(moved, after)]
    noteKeyMove(root.node.tree.owner, { kind: 'nudge', x, y, overlaps })
    scrollIntoView([moved])
  })
}

const titleRoles: readonly unknown[] = ['heading', 'label', 'caption', 'separator']

/** Whether a part has a place among the items of its list, as a column's heading does not. */
const isCounted = (part: Item | undefined): boolean =>
  !!part && !titleRoles.includes(part.role) && !part.state('hidden')

/** The indexes of a list's items. Undefined if they are too many to read, so that every child counts. */
const itemIndexesOf = (list: Item): number[] | undefined =>
  list.isLazy && list.count > searchLimit
    ? undefined
    : indexesAround(list, 0, Infinity).filter((index) => isCounted(list.skim(index)))

function placeOf({ index }: Item, list: Item): { position: number; count: number } {
  const indexes = itemIndexesOf(list)
  const position = (indexes?.filter((each) => each < index).length ?? index) + 1
  return { position, count: Math.max(position, indexes?.length ?? list.count) }
}

/** Where an item is to go: a list as it is before the move, and the item's index there after it. */
interface Destination {
  list: Item
  index: number
}

function findInOrder(item: Item, list: Item, direction: number): Destination | undefined {
  for (let away = 1; away <= searchLimit; away++) {
    const index = item.index + away * direction
    if (index < 0 || index >= list.count) break
    if (isCounted(list.skim(index))) return { list, index }
  }
  return undefined
}

/** The way that a list's items run. A group follows a list around it, and in anything else it is a column. */
function directionOf(list: Item, owner: Item): Orientation {
  const { role, parent } = list
  const hasOwnWay =
    isListRole(role) || isMenuRole(role) || /^(tree|toolbar|tablist|menubar)$/.test(role ?? '')
  const own = list.state('orientation') ?? (hasOwnWay ? orientationOf(list) : undefined)
  if (own || list === owner || !parent) return own ?? orientationOf(list)
  return owner.role === 'toolbar' || owner.role === 'tablist' ? orientationOf(owner) : 'vertical'
}

const runsAlong = (arrow: Arrow, orientation: Orientation): boolean =>
  isSideways(arrow) === (orientation === 'horizontal')

/** The lists under `owner` that are as deep as this one, in order. */
function findPeers(list: Item, owner: Item): Item[] {
  let peers = [owner]
  for (const { index } of list.lineage.slice(owner.lineage.length)) {
    const at = peers.findIndex((peer) => list.lineage.includes(peer))
    // Groups may nest without end, so only the near ones are opened.
    peers = peers.slice(Math.max(0, at - 10), at + 11).flatMap((holder) =>
      indexesNear(holder, list.lineage.includes(holder) ? index : 0).flatMap((each) => {
        const part = holder.skim(each)
        return part?.holdsItems && part.isUsable ? part : []
      }),
    )
  }
  return peers
}

/** The list that lies that way. An empty one may have no bounds, and the lists are then taken to be in a line. */
function findPeerToward(
  peers: Item[],
  list: Item,
  arrow: Arrow,
  picture: SpatialNavigator,
): Item | undefined {
  const at = peers.indexOf(list)
  const boxes = peers.flatMap((peer, index): Box[] => {
    const { x, y = 0, width = 0, height = 0 } = picture.measure(peer) ?? {}
    return x === undefined ? [] : [{ x, y, width, height, index, isTarget: true }]
  })
  const [first, second] = boxes
  const from = boxes.length === peers.length ? boxes[at] : undefined
  if (from) return peers[layOut(boxes, false).next(from, arrow)?.index ?? -1]
  const { container, context } = picture.list
  const isRow = first && second ? isBeside(first, second) : directionOf(list, container) === 'vertical'
  if (isRow !== isSideways(arrow)) return undefined
  const centre = isRow ? centreX : centreY
  const isReversed = first && second ? centre(second) < centre(first) : isRow && context.isRightToLeft
  return peers[at + signOf(arrow) * (isReversed ? -1 : 1)]
}

/** An item that moves along its list enters the next at the near end. One that moves across keeps its position. */
function placeIn(peer: Item | undefined, position: number): Destination | undefined {
  if (!peer) return undefined
  const indexes = itemIndexesOf(peer)
  if (!indexes) return { list: peer, index: Math.min(position - 1, peer.count) }
  return { list: peer, index: indexes[position - 1] ?? (indexes.at(-1) ?? peer.count - 1) + 1 }
}

/** In a nested tree, an item goes into the open one before it, or out to follow the one that held it. */
function findLevel(item: Item, list: Item, owner: Item, isInward: boolean): Destination | undefined {
  if (!isInward)
    return list !== owner && list.parent ? { list: list.parent, index: list.index + 1 } : undefined
  const before = list.child(findInOrder(item, list, -1)?.index ?? -1)
  const isOpen = before?.description.children && before.isUsable && before.state('expanded') !== false
  return isOpen && before.description.setActiveChild ? { list: before, index: before.count } : undefined
}

function findDestination(
  item: Item,
  list: Item,
  arrow: Arrow,
  items: ListNavigator,
): Destination | undefined {
  const { container: owner, context } = items
  const isAlong = runsAlong(arrow, directionOf(list, owner))
  const enter = (peer: Item | undefined): Destination | undefined =>
    placeIn(peer, isAlong ? (signOf(arrow) > 0 ? 1 : Infinity) : placeOf(item, list).position)
  if (items.isSpatial) {
    const [picture, way] = [new SpatialNavigator(items), unmirrored(arrow, context.isRightToLeft)]
    const { to, order } = picture.look(item, way)
    const within = order ? findInOrder(item, list, order) : to && { list, index: to.index }
    return within ?? enter(findPeerToward(findPeers(list, owner), list, way, picture))
  }
  const within = isAlong ? findInOrder(item, list, signOf(arrow)) : undefined
  if (owner.role === 'tree') return isAlong ? within : findLevel(item, list, owner, signOf(arrow) > 0)
  if (within || (isAlong && !runsAlong(arrow, orientationOf(owner)))) return within
  const peers = findPeers(list, owner)
  return enter(peers[peers.indexOf(list) + signOf(arrow)])
}

/** What a list was like before a move. Its functions will give other answers afterwards. */
interface Before {
  count: number
  selected: number[]
}

const recordOf = (list: Item): Before => ({
  count: list.count,
  selected: [...readSelectedIndexes(list.node)],
})

/** Selects these indexes, unless the app has done so already by keeping items and not indexes. */
function reselect(stale: Item | undefined, indexes: number[]): void {
  const list = stale?.reread()
  if (!list?.description.selection?.set) return
  const sorted = (all: readonly number[]): number[] => all.toSorted((a, b) => a - b)
  if (!same(sorted(readSelectedIndexes(list.node)), sorted(indexes))) setSelected(list, sorted(indexes))
}

/** Gives the selected items their new indexes. `source` is undefined for a move within one list. */
function keepSelection(moved: Item, from: number, was: Before, source?: [Item | undefined, Before]): void {
  const { parent: list, index: to } = moved
  const without = ({ selected }: Before): number[] =>
    selected.filter((index) => index !== from).map((index) => index - Number(index > from))
  const isSelected = (source?.[1] ?? was).selected.includes(from)
  if (source) reselect(source[0], without(source[1]))
  const others = (source ? was.selected : without(was)).map((index) => index + Number(index >= to))
  if (list) reselect(list, isSelected ? [...(allowsMultiple(list.node) ? others : []), to] : others)
}

/** Finds the child that has a key, starting from where it should be. */
function findByKey(list: Item, key: NonNullable<Item['key']>, near: number): Item | undefined {
  const likely = [near, list.isLazy ? readIndexOfKey(list.node, key) : -1]
  const isAt = (index: number): boolean => index >= 0 && index < list.count && list.skim(index)?.key === key
  return list.child(likely.find(isAt) ?? indexesNear(list, near).find(isAt) ?? -1)
}

function move(owner: Item, item: Item, list: Item, destination: Destination, context: KeyContext): void {
  const pathOf = (part: Item): number[] => part.lineage.slice(owner.lineage.length).map(({ index }) => index)
  const [from, to] = [pathOf(item), [...pathOf(destination.list), destination.index]]
  const isWithin = destination.list === list
  const [source, target] = [recordOf(list), recordOf(destination.list)]
  const { key, label, index, description } = item
  const displaced = destination.list.child(destination.index)?.label

  /** The item where it is now, if it has moved. An app may refuse by doing nothing, or choose another place. */
  function findMoved(now: Item): Item | undefined {
    const there = now.child(destination.index)
    const found = key === undefined ? undefined : findByKey(now, key, destination.index)
    if (!isWithin) return now.count > target.count ? (found ?? there) : undefined
    // A key may go with the place, and not with the item.
    if (found)
      return found.index !== index
        ? found
        : found.label !== label && there?.label === label
          ? there
          : undefined
    const here = now.child(index)
    const readsAsBefore = label !== displaced && here?.label === label && there?.label === displaced
    return there?.description !== description && (here?.description === description || readsAsBefore)
      ? undefined
      : there
  }

  runThen(owner, 'moveChild', owner.description.moveChild, [from, to], (isDone, root) => {
    const now = isDone ? root.find(destination.list.path) : undefined
    const moved = now && findMoved(now)
    if (!moved) return context.refuse()
    const isKnown = key === undefined ? moved.description === description : moved.key === key
    const note: KeyMove = { kind: 'reorder', ...placeOf(moved, now) }
    if (!isWithin) note.list = now.label
    else if (!isKnown) note.shift = { depth: moved.node.depth, from: index, to: moved.index }
    focusItem(moved)
    keepSelection(moved, index, target, isWithin ? undefined : [root.find(list.path), source])
    noteKeyMove(root.node.tree.owner, note)
  })
}

function moveActive(owner: Item, arrow: Arrow, context: KeyContext): unknown {
  const isOpen = (part: Item): boolean => part.role === 'treeitem'
  const items = new ListNavigator(owner, context, { isOpen, isBoard: true })
  const { current } = items
  // What a tree item holds besides other items, such as a check box, moves with it.
  const item = current?.parent?.role === 'treeitem' && current.role !== 'treeitem' ? current.parent : current
  const list = item?.parent
  if (!item || !list || item.index < 0 || item.holdsItems) return unhandled
  // In a plain list, the other two arrows are left for the app.
  const isPlain = list === owner && !items.isSpatial && owner.role !== 'tree'
  if (isPlain && !runsAlong(arrow, orientationOf(owner))) return unhandled
  const destination = item.isUsable && findDestination(item, list, arrow, items)
  if (!destination) return context.refuse()
  return whileMoving(owner.node.tree.owner, () => move(owner, item, list, destination, context))
}

export const moving: Pattern = (item, context) => {
  const { moveChild, setBounds, keyboard } = item.description
  const bindings: Bindings = {}
  for (const arrow of keyboard === false ? [] : allArrows) {
    const way = unmirrored(arrow, context.isRightToLeft)
    const nudgeBy = (pixels: number) => (): unknown => nudge(item, way, pixels, context)
    if (moveChild && item.active) bindings[`Alt+${arrow}`] = () => moveActive(item, arrow, context)
    // A part that holds the focus's list is not what the user means to move.
    else if (setBounds && item.parent && !(item.holdsItems && item.active)) {
      bindings[`Alt+${arrow}`] = nudgeBy(longNudge)
      bindings[`Alt+Shift+${arrow}`] = nudgeBy(shortNudge)
    }
  }
  return bindings
}
