// Orca 43 ignores a change of value if the number is the last that it spoke of in the window, whichever object had
// that. So it misses a new text for the same number, and a second slider that comes to the first one's number.
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { isToolkitObject } from '../tree/readings'
import type { AccessibleTree } from '../tree/tree'
import { isOrca43 } from './version'

/** A value as it is spoken. */
export type SpokenValue = readonly [number: number, text: string | undefined, ...rest: unknown[]]

let lastNumber: number | undefined
let lastTree: WeakRef<AccessibleTree> | undefined

/** A widget that loses the focus, and is still its window's choice, lost it to another window. */
const hasLeftWindow = ({ owner, state }: AccessibleTree): boolean =>
  !state.focused && isToolkitObject(owner) && (owner as { isFocus?(): boolean }).isFocus?.() === true

/**
 * Orca 43 forgets the number as it leaves a window, but not a window of GTK 4.8. Where we cannot tell whether it has, a
 * value is said twice rather than never.
 */
export function forgetValueOnLeaving({ tree, parent }: AccessibleNode, change: Change): void {
  const hasLostFocus = change.type === 'focus' && !change.focused
  // A widget most often goes with its window.
  const hasGone = change.type === 'defunct' && !parent && lastTree?.deref() === tree
  if (tree.host.toolkit !== 'gtk4' && (hasGone || (hasLostFocus && hasLeftWindow(tree))))
    lastNumber = undefined
}

/** Announces a new value of the focus that the screen reader will take for an old one. */
export function speakIfIgnored(node: AccessibleNode, before: SpokenValue, [number, text]: SpokenValue): void {
  const { focused, host, root } = node.tree
  // A field is spoken as its text changes, and a progress bar as often as the user has chosen.
  if (focused !== node || node.text || node.role() === 'progressbar') return
  const isIgnored = lastNumber === number
  lastNumber = number
  lastTree = new WeakRef(node.tree)
  const hasChanged = number !== before[0] || text !== before[1]
  if (isIgnored && hasChanged && isOrca43(node))
    host.announce(root, text || String(Number(number.toPrecision(12))), 'polite')
}
