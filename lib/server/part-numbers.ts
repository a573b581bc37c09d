import type { AccessibleNode } from '../description/node'

/** A client cannot say when it has done with a part, so each stays for one to two terms after its last use. */
const termInMilliseconds = 15_000
/** A term ends early once it has this many, which keeps memory level however fast a client reads. */
export const partsInTerm = 4096

/** What a part has once a client has been told of it. */
interface Numbered {
  number: number
}

/** Gives each part a number that is never used again, and finds it by that for as long as it lives. */
export class PartNumbers {
  readonly #parts = new Map<number, WeakRef<AccessibleNode>>()
  #lastNumber = 0
  #sweepAt = 4 * partsInTerm
  #thisTerm = new Set<AccessibleNode>()
  #lastTerm = new Set<AccessibleNode>()
  #timer: NodeJS.Timeout | undefined

  numberOf(part: AccessibleNode): number {
    if (!part.peer) {
      part.peer = { number: ++this.#lastNumber } satisfies Numbered
      if (!part.defunct) this.#parts.set(this.#lastNumber, new WeakRef(part))
      if (this.#parts.size >= this.#sweepAt) this.#sweep()
    }
    this.#keep(part)
    return (part.peer as Numbered).number
  }

  find(number: number): AccessibleNode | undefined {
    const part = this.#parts.get(number)?.deref()
    if (part) this.#keep(part)
    return part
  }

  forget(part: AccessibleNode): void {
    if (part.peer) this.#parts.delete((part.peer as Numbered).number)
    this.#thisTerm.delete(part)
    this.#lastTerm.delete(part)
  }

  #keep(part: AccessibleNode): void {
    if (part.defunct) return
    if (this.#thisTerm.add(part).size >= partsInTerm) this.#endTerm()
    this.#timer ??= setInterval(() => this.#endTerm(), termInMilliseconds).unref()
  }

  #endTerm(): void {
    this.#lastTerm = this.#thisTerm
    this.#thisTerm = new Set()
    this.#timer?.refresh()
    if (this.#lastTerm.size > 0) return
    clearInterval(this.#timer)
    this.#timer = undefined
  }

  #sweep(): void {
    for (const [number, reference] of this.#parts) if (!reference.deref()) this.#parts.delete(number)
    this.#sweepAt = this.#parts.size + 4 * partsInTerm
  }
}
