import type { AccessibleNode } from '../node'

/** This many of the newest parts are kept even when no client holds them. */
const keptCount = 256

/** The lazy parts that exist. Older ones live only as long as a client or the focus holds them. */
export class LiveSet<Key> {
  #references = new Map<Key, WeakRef<AccessibleNode>>()
  readonly #kept: AccessibleNode[] = []
  #nextKept = 0
  #sweepAt = 4 * keptCount

  get isEmpty(): boolean {
    return this.#references.size === 0
  }

  get(key: Key): AccessibleNode | undefined {
    const part = this.#references.get(key)?.deref()
    return part?.defunct ? undefined : part
  }

  add(key: Key, part: AccessibleNode): AccessibleNode {
    this.#references.set(key, new WeakRef(part))
    this.#kept[this.#nextKept] = part
    this.#nextKept = (this.#nextKept + 1) % keptCount
    if (this.#references.size >= this.#sweepAt) this.#sweepAt = 2 * this.all().length + 4 * keptCount
    return part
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

  /** Files these parts under their new keys, and forgets the rest. */
  refile(parts: readonly AccessibleNode[], keyOf: (part: AccessibleNode) => Key): void {
    this.#references = new Map(parts.map((part) => [keyOf(part), new WeakRef(part)]))
  }
}
