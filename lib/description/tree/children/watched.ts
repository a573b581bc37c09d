// Decides which parts of a long collection cost anything: which are read on each refresh, which clients may cache, and
// which are kept in memory.
import { maxShortList } from '../../schema/interfaces'
import type { AccessibleNode } from '../node'

/** How many of the parts that were last used are watched wherever they are: enough for the whole of a short list. */
export const recentCount = maxShortList
/** How many more are watched for being in view. */
const maxInView = 1024

/** During a stream, a part that no client has used for this many milliseconds is no longer watched. */
const longestIdle = 2000

const isInView = ({ snapshot }: AccessibleNode): boolean =>
  snapshot?.bounds !== undefined && !snapshot.states.offscreen

/** The transient parts that a refresh reads again and sends events for. Any other is read when it is next used. */
export class Watched {
  readonly #recent = new Set<AccessibleNode>()
  readonly #inView = new Set<AccessibleNode>()

  has(part: AccessibleNode): boolean {
    return this.#recent.has(part) || this.#inView.has(part)
  }

  add(part: AccessibleNode): void {
    if (this.has(part)) return
    const [oldest] = this.#recent.add(part)
    if (!oldest || this.#recent.size <= recentCount) return
    this.#recent.delete(oldest)
    if (isInView(oldest) && this.#inView.size < maxInView) this.#inView.add(oldest)
  }

  dropIdle(): void {
    const since = performance.now() - longestIdle
    for (const parts of [this.#recent, this.#inView])
      for (const part of parts) if ((part.usedAt ?? -Infinity) < since) parts.delete(part)
  }

  all(): AccessibleNode[] {
    for (const part of this.#inView) if (!isInView(part)) this.#inView.delete(part)
    return [...this.#inView, ...this.#recent].filter((part) => !part.defunct)
  }
}

/**
 * How many parts become cacheable between two refreshes. A client that reads more is walking through, and will not
 * return.
 */
const maxNew = 32
const maxCount = 64

/**
 * The few transient parts of one tree that clients may cache all the same. Orca asks hundreds of questions about a row at each key
 * press, and libatspi answers most of them itself unless the row has the transient state.
 */
export class Cacheable {
  readonly #parts = new Set<AccessibleNode>()
  #generation = -1
  #newCount = 0

  has(part: AccessibleNode): boolean {
    return this.#parts.has(part)
  }

  childrenOf(parent: AccessibleNode): AccessibleNode[] {
    return [...this.#parts].filter((part) => part.parent === parent && !part.defunct)
  }

  /** Makes a part cacheable, if there is room. It must be unread, or a client would go on trusting old answers. */
  add(part: AccessibleNode): void {
    if (part.tree.generation !== this.#generation) this.#newCount = 0
    this.#generation = part.tree.generation
    if (this.#newCount++ >= maxNew) return
    const [oldest] = this.#parts.add(part)
    if (!oldest || this.#parts.size <= maxCount) return
    this.#parts.delete(oldest)
    oldest.notify({ type: 'transient' })
  }
}

const minSweepSize = 1024

/** The lazy parts that exist, by their places. The references are weak. */
export class WeakParts<Key> {
  readonly #references = new Map<Key, WeakRef<AccessibleNode>>()
  #sweepAt = minSweepSize

  get(key: Key): AccessibleNode | undefined {
    const part = this.#references.get(key)?.deref()
    return part?.defunct ? undefined : part
  }

  add(key: Key, part: AccessibleNode): void {
    this.#references.set(key, new WeakRef(part))
    if (this.#references.size >= this.#sweepAt) this.#sweepAt = 2 * this.all().length + minSweepSize
  }

  /** Empties a place, unless another part has taken it. */
  remove(key: Key, part: AccessibleNode): void {
    if (this.#references.get(key)?.deref() === part) this.#references.delete(key)
  }

  /** Every part that is alive. Forgets the others. */
  all(): AccessibleNode[] {
    const parts: AccessibleNode[] = []
    for (const [key, reference] of this.#references) {
      const part = reference.deref()
      if (part && !part.defunct) parts.push(part)
      else this.#references.delete(key)
    }
    return parts
  }
}
