// Orca 43 ignores a change of value if the number is the last that it spoke of in the window, whichever object had
// that. So it misses a new text for the same number, and a second slider that comes to the first one's number.
import { screenReader } from '../common/screen-reader'
import type { Host } from './host'
import type { AccessibleNode } from './node'
import type { AccessibleTree } from './tree'

/** A value as it is spoken. */
export type SpokenValue = readonly [number: number, text: string | undefined, ...rest: unknown[]]

let lastNumber: number | undefined
let lastTree: WeakRef<AccessibleTree> | undefined

export const gaveLastValue = (tree: AccessibleTree): boolean => lastTree?.deref() === tree

/** For when Orca is known to have forgotten. Where that is not known, a value is said twice rather than never. */
export function forgetSpokenValue(): void {
  lastNumber = undefined
}

/** The host's version alone may be that of an old toolkit, and asking for it is what has the host look for a reader. */
const isOrca43 = (host: Host): boolean => host.atspiVersion < 50 && (screenReader.version() ?? Infinity) < 50

/** Announces a new value of the focus that the screen reader will take for an old one. */
export function speakIfIgnored(node: AccessibleNode, before: SpokenValue, [number, text]: SpokenValue): void {
  const { focused, host, root } = node.tree
  // A field is spoken as its text changes, and a progress bar as often as the user has chosen.
  if (focused !== node || node.text || node.role() === 'progressbar') return
  const isIgnored = lastNumber === number
  lastNumber = number
  lastTree = new WeakRef(node.tree)
  const isNews = number !== before[0] || text !== before[1]
  if (isIgnored && isNews && isOrca43(host))
    host.announce(root, text || String(Number(number.toPrecision(12))), 'polite')
}
