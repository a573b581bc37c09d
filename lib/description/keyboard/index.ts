// Offers a key press to the parts of a widget with `keyboard: true`, from the focus outwards.
import { identityOf, parseShortcut } from '../../common/shortcut'
import type { CommandPath } from '../schema/checks'
import type { Command } from '../schema/fields'
import { isDialogRole } from '../schema/roles'
import { same } from '../tree/readings'
import { type KeyboardState, type KeyContext, type Pattern, unhandled } from './bindings'
import { actsOnce, type Chord, chordOf, type KeyPress } from './chords'
import { activate } from './commands'
import { Item } from './item'
import { focusChain, type KeyTarget, KeyTree } from './key-tree'
import { getMissingForPattern, type PatternName, patternOf } from './needs'
import { button, checkbox, link, slider, spinbutton } from './patterns/controls'
import { grid } from './patterns/grid'
import { radio, radiogroup, tabs, toolbar } from './patterns/groups'
import { combobox, listbox, tree } from './patterns/lists'
import { menu, menuitem } from './patterns/menus'
import { type ChildWidget, isModal, moveToNextStop, stopsIn, type TabMove } from './tab-stops'
import { textKeys } from './text'

export * from './text'
export type { ChildWidget, KeyPress, KeyTarget, TabMove }

// prettier-ignore
const patterns: Record<PatternName, Pattern> = {
  button, checkbox, combobox, grid, link, listbox, menu, menuitem, radio, radiogroup, slider, spinbutton, tabs, toolbar, tree,
}

/** Whether Tab stops at the widget: it must be enabled, visible and focusable. */
export function takesFocus(target: KeyTarget): boolean {
  const root = new Item(new KeyTree(target).root)
  return root.isUsable && root.state('focusable') !== false
}

/** Whether an arrow that no part takes must leave the focus where it is. */
export const keepsFocus = (target: KeyTarget): boolean => focusChain(new KeyTree(target)).some(isModal)

/** Handles Tab as `moveToNextStop` does. */
export function pressTab(target: KeyTarget, move: TabMove): boolean | undefined {
  const keyTree = new KeyTree(target)
  const chain = focusChain(keyTree)
  // Clients must learn which part is active before the widget takes the focus, or they would speak the old one.
  const grabFocus = (): void => {
    if (keyTree.hasRun) scrollFocusIntoView(chain, focusChain(keyTree))
    keyTree.flush()
    move.grabFocus()
  }
  return moveToNextStop(chain, { ...move, grabFocus }, target.isRightToLeft)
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

/** Runs the binding that an item's role has for the key. False if it has none, or leaves the key unhandled. */
function runRoleKey(item: Item, context: KeyContext): boolean {
  const name = isFlattenedGroup(item) ? undefined : ownPatternOf(item)
  const binding = name && patterns[name](item, context)[context.chord]
  if (!name || !binding) return false
  const missing = getMissingForPattern(name, item.description)
  return missing ? item.reportMissing(missing) : binding() !== unhandled
}

function runTextKey(item: Item, context: KeyContext): boolean {
  const binding = item.description.text?.keyboard && textKeys(item, context)[context.chord]
  return !!binding && binding() !== unhandled
}

/** The command in an item's `keys` for the best of the shortcuts that a press means. */
function findOwnKey({ description: { keys } }: Item, key: KeyPress, isMac: boolean): string | undefined {
  const given = Object.keys(keys ?? {}).filter((text) => keys?.[text])
  if (given.length === 0) return undefined
  const byIdentity = new Map(given.map((text) => [identityOf(parseShortcut(text), isMac), text]))
  return byIdentity.get(key.shortcuts().find((identity) => byIdentity.has(identity)) ?? '')
}

/** Runs a command that passes its key on by returning `false`. One that throws has still taken the key. */
function takesKey({ node }: Item, path: CommandPath, command: Command<unknown> | undefined): boolean {
  let isTaken = command !== undefined
  if (command)
    node.run(path, function (this: unknown) {
      const result = command.call(this)
      isTaken = result !== false
      return result
    })
  return isTaken
}

function runOwnKey(item: Item, key: KeyPress, isMac: boolean): boolean {
  const text = findOwnKey(item, key, isMac)
  return text !== undefined && takesKey(item, `keys.${text}`, item.description.keys?.[text])
}

/** Escape dismisses a part, and in a dialog Enter runs the default button. */
function runDialogKey(item: Item, chord: Chord | undefined): boolean {
  if (chord === 'Escape') return takesKey(item, 'dismiss', item.description.dismiss)
  const button =
    chord === 'Enter' && isDialogRole(item.role) && stopsIn(item).find((stop) => stop.state('default'))
  return !!button && (activate(button), true)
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

/** The part of the focus chain that may take a key, innermost first. Nothing around a modal part does. */
function receiversOf(chain: Item[]): Item[] {
  const inside = chain.slice(Math.max(0, chain.findLastIndex(isModal)))
  const unusable = chain.find((item) => !item.isUsable)?.lineage.length ?? Infinity
  return inside.filter(({ lineage }) => lineage.length < unusable).reverse()
}

/** Offers a key to the focused part, and then to each part around it. False if none of them handles it. */
export function pressKey(target: KeyTarget, key: KeyPress): boolean {
  const { widget, isRightToLeft, isMac, viewSize, refuse } = target
  const chord = chordOf(key, target)
  const keyTree = new KeyTree(target)
  const chain = focusChain(keyTree)

  const runStandardKey = (run: (item: Item, context: KeyContext) => boolean): boolean => {
    if (!chord) return false
    const last = states.get(widget)
    const nextState: KeyboardState = { ...last, typed: '', typedAt: 0, resumePoints: new Map() }
    states.set(widget, nextState)
    const [text, previousState] = [String.fromCodePoint(key.codePoint), last ?? { ...nextState }]
    const context = {
      chord,
      text,
      time: key.time,
      isRepeat: key.isRepeat,
      isRightToLeft,
      isMac,
      viewSize,
      refuse,
      previousState,
      nextState,
    }
    // One of the author's keys may have changed the widget before it passed the key on.
    return receiversOf(keyTree.hasRun ? focusChain(keyTree) : chain).some((item) => run(item, context))
  }

  try {
    // Only a text repeats a space or a new line.
    if (chord && key.isRepeat && actsOnce(chord)) return runStandardKey(runTextKey) || wasHandled
    wasHandled =
      receiversOf(chain).some((item) => runOwnKey(item, key, isMac)) ||
      runStandardKey(
        (item, context) =>
          runRoleKey(item, context) || runTextKey(item, context) || runDialogKey(item, chord),
      )
    if (keyTree.hasRun) scrollFocusIntoView(chain, focusChain(keyTree))
    return wasHandled
  } finally {
    keyTree.flush()
  }
}

/** Offers a key that a child widget has passed on to what is around that child: the modal part, or else the widget. */
export function pressKeyInChild(target: KeyTarget, key: KeyPress): boolean {
  const [chord, keyTree] = [chordOf(key, target), new KeyTree(target)]
  const around = receiversOf(focusChain(keyTree)).at(-1)
  if (!around) return false
  if (chord && key.isRepeat && actsOnce(chord)) return wasHandled
  try {
    return (wasHandled = runOwnKey(around, key, target.isMac) || runDialogKey(around, chord))
  } finally {
    keyTree.flush()
  }
}
