// The keys that follow a part's connections: forwards, back, and from one branch to the next.
import { connectionsOf, type Flow, oppositeOf } from '../tree/connections'
import { noteKeyMove } from '../tree/key-moves'
import type { AccessibleNode } from '../tree/node'
import { type Bindings, type KeyContext, type Pattern, unhandled } from './bindings'
import { choose, focusItem } from './commands'
import { Item } from './item'
import { ListNavigator } from './navigation'
import { getMissingForFocus } from './needs'
import { goTo } from './patterns/lists'

/** A part as a later key press can know it: by its key if it has one, and otherwise by its index. */
type Mark = string

const markOf = (item: Item): Mark => JSON.stringify(item.lineage.map(({ key, node }) => key ?? node.place))

/** One connection that a key has followed. */
interface Step {
  from: Mark
  /** The index of that part, by which it is found among lazy ones. */
  index: number
  flow: Flow
}

/** The way by which these keys have brought the focus to a part. */
export interface Route {
  at: Mark
  /** The last step, and those that had led to its start. */
  last: Step & { earlier: readonly Step[] }
  /** The steps that have not been retraced. */
  trail: readonly Step[]
}

/** How many steps can be retraced. */
const maxSteps = 100

/** The parts that the focus can follow a connection to. */
function branchesOf(item: Item, flow: Flow, alsoAt: number[] = []): Item[] {
  const known = new Map(item.lineage.map((each) => [each.node, each]))
  function toItem(node: AccessibleNode): Item {
    const found = known.get(node) ?? new Item(node, node.parent && toItem(node.parent))
    known.set(node, found)
    return found
  }
  const canBeEntered = (holder: Item): boolean =>
    item.lineage.includes(holder) || (holder.isUsable && !getMissingForFocus(holder.description))
  const ends = connectionsOf(item.node, alsoAt)[flow]
  return ends
    .map(toItem)
    .filter((each) => each !== item && each.isFocusable && each.parent?.lineage.every(canBeEntered))
}

/** Moves the focus as an arrow would, so that a single selection or a radio group's check goes along. */
function follow(from: Item, branch: Item, context: KeyContext): boolean {
  const target = from.find(branch.path)
  const container = target?.parent?.lineage.findLast((holder) => from.lineage.includes(holder))
  if (!target || !container) return false
  if (target.role !== 'radio') goTo(new ListNavigator(container, context, { isOpen: () => true }), target)
  else if (focusItem(target)) choose(target, 'checked')
  const { chain } = new Item(from.node.tree.root)
  return target.lineage.every(({ index }, depth) => chain[depth]?.index === index)
}

export const connections: Pattern = (item, context): Bindings => {
  const { previousState, nextState, refuse } = context
  const holder = item.parent?.description
  if (!holder?.setActiveChild || holder.keyboard === false) return {}
  // A route ends when anything else moves the focus.
  const route = previousState.route?.at === markOf(item) ? previousState.route : undefined

  function take(branches: Item[], at: number, last: Route['last'], isRetracing = false): void {
    const branch = branches.at(at)
    if (!branch || !follow(item, branch, context)) return refuse()
    const { earlier, ...step } = last
    const trail = isRetracing ? earlier.slice(0, -1) : [...earlier.slice(1 - maxSteps), step]
    nextState.route = { at: markOf(branch), last, trail }
    const [position, count] = [branches.indexOf(branch) + 1, branches.length]
    if (count > 1) noteKeyMove(item.node.tree.owner, { kind: 'branch', position, count })
  }

  /** Takes the first branch, or else goes back the way that the user came. */
  function go(flow: Flow): unknown {
    const earlier = route?.trail ?? []
    const step = [earlier.at(-1), route?.last].find((each) => each && each.flow !== flow)
    const branches = branchesOf(item, flow, step && [step.index])
    if (branches.length === 0 && branchesOf(item, oppositeOf(flow)).length === 0) return unhandled
    const back = step ? branches.findIndex((each) => markOf(each) === step.from) : -1
    const last = { from: markOf(item), index: item.index, flow, earlier }
    return take(branches, Math.max(0, back), last, back >= 0 && step === earlier.at(-1))
  }

  /** Goes to another of the branches that the last key could have taken. */
  function switchBranch(direction: 1 | -1): unknown {
    if (!route) return unhandled
    const { last, at } = route
    const origin = branchesOf(item, oppositeOf(last.flow), [last.index]).find(
      (each) => markOf(each) === last.from,
    )
    const branches = origin ? branchesOf(origin, last.flow) : []
    if (branches.length < 2) return refuse()
    return take(
      branches,
      (branches.findIndex((each) => markOf(each) === at) + direction) % branches.length,
      last,
    )
  }

  return {
    'Alt+PageDown': () => go('flowTo'),
    'Alt+PageUp': () => go('flowsFrom'),
    'Alt+End': () => switchBranch(1),
    'Alt+Home': () => switchBranch(-1),
  }
}
