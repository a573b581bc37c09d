import type { AccessibleNode } from '../node'

/** Of those made since the last refresh. A client that reads more is walking through, and will not come back. */
const maxNew = 32
const maxCount = 64

/**
 * The few transient parts that clients may cache all the same. Orca asks hundreds of questions about a row at each key
 * press, and libatspi answers most of them itself unless the row has the transient state.
 */
export class Cacheable {
  readonly #parts = new Set<AccessibleNode>()
  #generation = -1
  #newCount = 0

  has(part: AccessibleNode): boolean {
    return this.#parts.has(part)
  }

  all(): AccessibleNode[] {
    return [...this.#parts].filter((part) => !part.defunct)
  }

  /** Only for a part that no client has read, since it would go on to trust whatever it read before. */
  offer(part: AccessibleNode): void {
    if (part.tree.generation !== this.#generation) this.#newCount = 0
    this.#generation = part.tree.generation
    if (this.#newCount++ >= maxNew) return
    const [oldest] = this.#parts.add(part)
    if (!oldest || this.#parts.size <= maxCount) return
    this.#parts.delete(oldest)
    oldest.notify({ type: 'transient' })
  }
}
