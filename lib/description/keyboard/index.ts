// What a toolkit asks of a widget with `keyboard: true`: to take a key, or to move the focus.
import { popupKinds } from '../tree/places'
import { readOpened } from '../tree/popups'
import { same } from '../tree/readings'
import type { KeyboardState, KeyContext } from './bindings'
import { actsOnce, type Chord, chordOf, type KeyPress } from './chords'
import { scrollIntoView } from './commands'
import { receiversOf, runDialogKey, runOwnKey, runStandardKey, runTextKey } from './dispatch'
import { Item } from './item'
import { focusChain, type KeyTarget, KeyTree } from './key-tree'
import { closeAllIn } from './popups'
import { type ChildWidget, isModal, moveToNextStop, type TabMove } from './tab-stops'
import { watchingText } from './text'

export * from './text'
export type { ChildWidget, KeyPress, KeyTarget, TabMove }

/** Whether Tab stops at the widget: it must be enabled, visible and focusable. */
export function takesFocus(target: KeyTarget): boolean {
  const root = new Item(new KeyTree(target).root)
  return root.isUsable && root.state('focusable') !== false
}

const showsPopup = (item: Item): boolean => item.popup !== undefined

/** Whether a described popup is open on the way to the focus. */
export const hasOpenPopup = (target: KeyTarget): boolean => focusChain(new KeyTree(target)).some(showsPopup)

/** As `hasOpenPopup`, but a popup that is a real widget counts too. */
export const hasOpenedAnything = (target: KeyTarget): boolean =>
  focusChain(new KeyTree(target)).some(({ node }) => popupKinds.some((kind) => readOpened(node, kind)))

/** Whether an arrow that no part takes must leave the focus where it is. */
export const keepsFocus = (target: KeyTarget): boolean =>
  focusChain(new KeyTree(target)).some((item) => isModal(item) || showsPopup(item))

/** Closes the described popups, as when the focus has left the widget. A modal one stays. */
export function closePopups(target: KeyTarget): void {
  const keyTree = new KeyTree(target)
  const opener = receiversOf(focusChain(keyTree)).findLast(showsPopup)
  if (opener) closeAllIn(opener)
  keyTree.flush()
}

function scrollFocusIntoView(before: Item[], after: Item[]): void {
  const fork = after.findIndex((item, depth) => !same(item.node.place, before[depth]?.node.place))
  if (fork < 0 && after.length === before.length) return
  scrollIntoView(after.slice(fork))
}

/** Handles Tab as `moveToNextStop` does. Past a popup's last stop, the popup closes and Tab goes on from its control. */
export function pressTab(target: KeyTarget, move: TabMove): boolean | undefined {
  const keyTree = new KeyTree(target)
  const before = focusChain(keyTree)
  // Clients must learn which part is active before the widget takes the focus, or they would speak the old one.
  const grabFocus = (): void => {
    if (keyTree.hasRun) scrollFocusIntoView(before, focusChain(keyTree))
    keyTree.flush()
    move.grabFocus()
  }
  const scopes = receiversOf(before).filter((item) => item.isPopup || !item.parent || isModal(item))
  try {
    for (const scope of scopes) {
      const chain = keyTree.hasRun ? focusChain(keyTree) : before
      const now = chain[scope.lineage.length - 1]
      const isMoved = now && moveToNextStop(now, chain, { ...move, grabFocus }, target.isRightToLeft)
      if (isMoved || !scope.parent) return isMoved
      closeAllIn(scope.parent)
    }
    return undefined
  } finally {
    keyTree.flush()
  }
}

const states = new WeakMap<object, KeyboardState>()
/** Whether the last key was handled. A held key's repeats get the same answer, even in another widget. */
let wasHandled = false

function createContext(target: KeyTarget, key: KeyPress, chord: Chord): KeyContext {
  const { widget, isRightToLeft, isMac, viewSize, refuse, tab } = target
  const last = states.get(widget)
  const nextState: KeyboardState = { ...last, typed: '', typedAt: 0, resumePoints: new Map() }
  states.set(widget, nextState)
  const [text, previousState] = [String.fromCodePoint(key.codePoint), last ?? { ...nextState }]
  const { time, isRepeat } = key
  return {
    chord,
    text,
    time,
    isRepeat,
    isRightToLeft,
    isMac,
    viewSize,
    refuse,
    tab,
    previousState,
    nextState,
  }
}

/** Offers a key to the focused part, and then to each part around it. False if none of them handles it. */
export function pressKey(target: KeyTarget, key: KeyPress): boolean {
  const [chord, keyTree] = [chordOf(key, target), new KeyTree(target)]
  const chain = focusChain(keyTree)
  // One of the author's keys may change the widget before it passes the key on.
  const receivers = (): Item[] => receiversOf(keyTree.hasRun ? focusChain(keyTree) : chain)
  const context = chord && !key.isTyping ? createContext(target, key, chord) : undefined
  try {
    if (chord && key.isRepeat && actsOnce(chord)) {
      // Only a text repeats a space or a new line.
      const [focus] = receivers()
      return (focus && context && runTextKey(focus, context)) || wasHandled
    }
    wasHandled = watchingText(
      chain,
      () =>
        receivers().some((item) => runOwnKey(item, key, target.isMac)) ||
        (context !== undefined && runStandardKey(receivers(), context)),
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
