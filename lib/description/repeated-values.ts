// Orca 43 ignores a change of value if the number is the last that it spoke of in the window, whichever object had
// that. So it misses a new text for the same number, and a second slider that comes to the first one's number.
import { screenReader } from '../common/screen-reader'
import type { Host } from './host'
import type { AccessibleNode } from './node'
import { isToolkitObject } from './relation-index'
import type { AccessibleTree } from './tree'

/** A value as it is spoken. */
export type SpokenValue = readonly [number: number, text: string | undefined, ...rest: unknown[]]

let last: { number: number; node: WeakRef<AccessibleNode> } | undefined

/** For when a widget loses the focus. If it is still its window's, the user has left that, and Orca forgets. */
export function noteFocusLost({ owner }: AccessibleTree): void {
  const widget = owner as { isFocus?(): boolean }
  if (last && isToolkitObject(widget) && widget.isFocus?.()) last = undefined
}

/** The host's version alone may be that of an old toolkit, and asking for it is what has the host look for a reader. */
const isOrca43 = (host: Host): boolean => host.atspiVersion < 50 && (screenReader.version() ?? Infinity) < 50

/** Announces a new value of the focus that the screen reader will take for an old one. */
export function speakIfIgnored(node: AccessibleNode, before: SpokenValue, [number, text]: SpokenValue): void {
  const { focused, host, root } = node.tree
  // A field is spoken as its text changes, and a progress bar as often as the user has chosen.
  if (focused !== node || node.text || node.role() === 'progressbar') return
  const isIgnored = last?.number === number && last.node.deref()?.defunct === false
  last = { number, node: new WeakRef(node) }
  const isNews = number !== before[0] || text !== before[1]
  if (isIgnored && isNews && isOrca43(host))
    host.announce(root, text || String(Number(number.toPrecision(12))), 'polite')
}
