// Handles the keys of a widget with `keyboard: true`. It reads the description itself, so no client need be connected.
import type { AnyDescription } from '../schema/description'
import { type Host, noHost } from '../tree/host'
import { same } from '../tree/readings'
import { AccessibleTree } from '../tree/tree'
import {
  actsOnce,
  chordOf,
  type KeyboardState,
  type KeyContext,
  type KeyPress,
  type Pattern,
  unhandled,
} from './bindings'
import { FocusedText } from './focused-text'
import { Item } from './item'
import { getMissingForPattern, type PatternName, patternOf } from './needs'
import { button, checkbox, link, slider, spinbutton } from './patterns/controls'
import { grid } from './patterns/grid'
import { menu, menuitem, radio, radiogroup, tabs, toolbar } from './patterns/groups'
import { combobox, listbox, tree } from './patterns/lists'

export type { FocusedText, KeyPress }

/** What the keys need from a toolkit. */
export interface KeyTarget {
  widget: object
  description: AnyDescription
  isRightToLeft: boolean
  viewSize: KeyContext['viewSize']
  refuse: KeyContext['refuse']
  wait: Host['wait']
  /** Emits the events for what has changed, and redraws. */
  update(): void
}

// prettier-ignore
const patterns: Record<PatternName, Pattern> = {
  button, checkbox, combobox, grid, link, listbox, menu, menuitem, radio, radiogroup, slider, spinbutton, tabs, toolbar, tree,
}

/** A tree for one key press, which batches its commands into one update. An async command updates again later. */
class KeyTree extends AccessibleTree {
  #isBatching = true
  hasRun = false

  constructor(private readonly target: KeyTarget) {
    super({ ...noHost, wait: target.wait }, target.widget, target.widget.constructor.name, target.description)
  }

  override refresh(): void {
    this.hasRun = true
    this.generation++
    if (!this.#isBatching) this.target.update()
  }

  flush(): void {
    this.#isBatching = false
    if (this.hasRun) this.target.update()
  }
}

/** The items from the widget down to the part that has the focus. */
function focusChain({ root }: AccessibleTree): Item[] {
  const chain: Item[] = []
  for (let item: Item | undefined = new Item(root); item; item = item.active) chain.push(item)
  return chain
}

/** The innermost text on the way to the focus, unless it is disabled or hidden. */
export function focusedTextOf(target: KeyTarget): FocusedText | undefined {
  const keyTree = new KeyTree(target)
  const item = focusChain(keyTree).findLast(({ description }) => description.text)
  if (!item?.lineage.every(({ isUsable }) => isUsable)) return undefined
  return new FocusedText(item, () => keyTree.flush())
}

/** Whether Tab stops at the widget: it must be enabled, visible and focusable. */
export function isTabStop(target: KeyTarget): boolean {
  const root = new Item(new KeyTree(target).root)
  return root.isUsable && root.state('focusable') !== false
}

const ownPatternOf = ({ role, description }: Item): PatternName | undefined => patternOf(role, description)

/** Whether a group's parts are navigated by the container around it, so that the group has no keys of its own. */
function isFlattenedGroup({ isGroup, parent, role }: Item): boolean {
  if (!isGroup || !parent) return false
  const outer = ownPatternOf(parent)
  // A radio group keeps its keys, except in a toolbar or menu, where the arrows move without checking.
  if (role === 'radiogroup' && parent.role !== 'toolbar' && outer !== 'menu') return false
  return parent.role === 'treeitem' || (outer !== undefined && outer !== 'grid') || isFlattenedGroup(parent)
}

/** Runs an item's own binding for the key. False if it has none, or leaves the key unhandled. */
function dispatch(item: Item, context: KeyContext): boolean {
  const name = isFlattenedGroup(item) ? undefined : ownPatternOf(item)
  const binding = name && patterns[name](item, context)[context.chord]
  if (!name || !binding) return false
  const missing = getMissingForPattern(name, item.description)
  return missing ? item.reportMissing(missing) : binding() !== unhandled
}

function scrollFocusIntoView(before: Item[], after: Item[]): void {
  const fork = after.findIndex((item, depth) => !same(item.node.place, before[depth]?.node.place))
  if (fork < 0 && after.length === before.length) return
  const node = after.slice(fork).findLast(({ description }) => description.scrollTo)?.node
  if (node?.parent) node.run('scrollTo', node.description.scrollTo, 'anywhere')
}

const states = new WeakMap<object, KeyboardState>()
/** Whether the last key was handled. A held key's repeats get the same answer, even in another widget. */
let wasHandled = false

/** Offers a key to the focused part, and then to each part around it. False if none of them handles it. */
export function pressKey(target: KeyTarget, key: KeyPress): boolean {
  const { widget, isRightToLeft, viewSize, refuse } = target
  const chord = chordOf(key, isRightToLeft)
  if (!chord) return false
  if (key.isRepeat && actsOnce(chord)) return wasHandled
  const last = states.get(widget)
  const nextState: KeyboardState = { ...last, typed: '', typedAt: 0, resumePoints: new Map() }
  states.set(widget, nextState)
  const [text, previousState] = [String.fromCodePoint(key.codePoint), last ?? { ...nextState }]
  const context = { chord, text, time: key.time, isRightToLeft, viewSize, refuse, previousState, nextState }

  const keyTree = new KeyTree(target)
  try {
    const chain = focusChain(keyTree)
    const unusable = chain.findIndex((item) => !item.isUsable)
    const isHandled = (unusable < 0 ? chain : chain.slice(0, unusable))
      .toReversed()
      .some((item) => dispatch(item, context))
    if (keyTree.hasRun) scrollFocusIntoView(chain, focusChain(keyTree))
    return (wasHandled = isHandled)
  } finally {
    keyTree.flush()
  }
}
