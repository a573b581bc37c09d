import type { AccessibleNode } from '../node'

const sweepMargin = 1024

/** The lazy parts that exist, by their places. It keeps none of them alive. */
export class LiveSet<Key> {
  readonly #references = new Map<Key, WeakRef<AccessibleNode>>()
  #sweepAt = sweepMargin

  get(key: Key): AccessibleNode | undefined {
    const part = this.#references.get(key)?.deref()
    return part?.defunct ? undefined : part
  }

  add(key: Key, part: AccessibleNode): void {
    this.#references.set(key, new WeakRef(part))
    if (this.#references.size >= this.#sweepAt) this.#sweepAt = 2 * this.all().length + sweepMargin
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
