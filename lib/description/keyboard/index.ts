// Answers a key for a widget with `keyboard: true`. It needs no client, and no tree that serves one.
import type { AnyDescription } from '../schema/description'
import { type Host, noHost } from '../tree/host'
import { same } from '../tree/readings'
import { AccessibleTree } from '../tree/tree'
import { actsOnce, chordOf, type KeyPress } from './chords'
import { FocusedText } from './focused-text'
import { Item } from './item'
import { lackOf, type PatternName, patternOf } from './needs'
import { type Memory, pass, type Pattern, type Press } from './pattern'
import { button, checkbox, link } from './patterns/button'
import { combobox } from './patterns/combobox'
import { grid } from './patterns/grid'
import { listbox } from './patterns/listbox'
import { menu, menuitem } from './patterns/menu'
import { radio, radiogroup } from './patterns/radio'
import { slider, spinbutton } from './patterns/slider'
import { tabs } from './patterns/tabs'
import { toolbar } from './patterns/toolbar'
import { tree } from './patterns/tree'

export type { FocusedText, KeyPress }

/** What the keys need from a toolkit. */
export interface KeyTarget {
  widget: object
  description: AnyDescription
  isRightToLeft: boolean
  viewSize: Press['viewSize']
  refuse: Press['refuse']
  wait: Host['wait']
  /** Tells clients what has changed, and redraws. */
  update(): void
}

// prettier-ignore
const patterns: Record<PatternName, Pattern> = {
  button, checkbox, combobox, grid, link, listbox, menu, menuitem, radio, radiogroup, slider, spinbutton, tabs, toolbar, tree,
}

/** One update follows all the commands of a key, and another each that settles later. */
class KeyTree extends AccessibleTree {
  #isHolding = true
  #hasRun = false

  constructor(private readonly target: KeyTarget) {
    super({ ...noHost, wait: target.wait }, target.widget, target.widget.constructor.name, target.description)
  }

  get hasRun(): boolean {
    return this.#hasRun
  }

  override refresh(): void {
    this.#hasRun = true
    this.generation++
    if (!this.#isHolding) this.target.update()
  }

  release(): void {
    this.#isHolding = false
    if (this.#hasRun) this.target.update()
  }
}

/** From the widget down to the part that has the focus. */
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
  return new FocusedText(item, () => keyTree.release())
}

/** Whether Tab stops at the widget, as the arrows would at a part. */
export function isTabStop(target: KeyTarget): boolean {
  const root = new Item(new KeyTree(target).root)
  return root.isUsable && root.state('focusable') !== false
}

const ownPatternOf = ({ role, description }: Item): PatternName | undefined => patternOf(role, description)

/** Whether the arrows of a container around a group pass through it, so that it has none of its own. */
function isPassedThrough({ isGroup, parent, role }: Item): boolean {
  if (!isGroup || !parent) return false
  const outer = ownPatternOf(parent)
  // Only in a toolbar or menu do the arrows pass over radio buttons without checking them.
  if (role === 'radiogroup' && parent.role !== 'toolbar' && outer !== 'menu') return false
  return parent.role === 'treeitem' || (outer !== undefined && outer !== 'grid') || isPassedThrough(parent)
}

function answer(item: Item, press: Press): boolean {
  const name = isPassedThrough(item) ? undefined : ownPatternOf(item)
  const binding = name && patterns[name](item, press)[press.chord]
  if (!name || !binding) return false
  const lack = lackOf(name, item.description)
  return lack ? item.lacks(lack) : binding() !== pass
}

function revealFocus(before: Item[], after: Item[]): void {
  const fork = after.findIndex((item, depth) => !same(item.node.place, before[depth]?.node.place))
  if (fork < 0 && after.length === before.length) return
  const node = after.slice(fork).findLast(({ description }) => description.scrollTo)?.node
  if (node?.parent) node.run('scrollTo', node.description.scrollTo, 'anywhere')
}

const memories = new WeakMap<object, Memory>()
/** A held key's repeats go the way of its first press, even if that has moved the focus to another widget. */
let wasTaken = false

/** Gives a key to the part that has the focus, and then to each around it. False if none of them takes it. */
export function pressKey(target: KeyTarget, key: KeyPress): boolean {
  const { widget, isRightToLeft, viewSize, refuse } = target
  const chord = chordOf(key, isRightToLeft)
  if (!chord) return false
  if (key.isRepeat && actsOnce(chord)) return wasTaken
  const before = memories.get(widget)
  const after: Memory = { ...before, typed: '', typedAt: 0, stalls: new Map() }
  memories.set(widget, after)
  const text = String.fromCodePoint(key.codePoint)
  const press = {
    chord,
    text,
    time: key.time,
    isRightToLeft,
    viewSize,
    refuse,
    before: before ?? { ...after },
    after,
  }

  const keyTree = new KeyTree(target)
  try {
    const chain = focusChain(keyTree)
    const inert = chain.findIndex((item) => !item.isUsable)
    const isTaken = (inert < 0 ? chain : chain.slice(0, inert))
      .toReversed()
      .some((item) => answer(item, press))
    if (keyTree.hasRun) revealFocus(chain, focusChain(keyTree))
    return (wasTaken = isTaken)
  } finally {
    keyTree.release()
  }
}
