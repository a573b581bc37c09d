import type { AccessibleNode } from '../node'

/** How many of the parts that were last used are watched wherever they are. */
export const recentCount = 256
/** How many more are watched for being in view. */
const maxInView = 1024

const isInView = ({ snapshot }: AccessibleNode): boolean =>
  snapshot?.bounds !== undefined && !snapshot.states.offscreen

/** The transient parts that a refresh reads again and sends events for. Any other is read when it is next used. */
export class Watched {
  readonly #recent = new Set<AccessibleNode>()
  readonly #order: AccessibleNode[] = []
  #oldest = 0
  readonly #inView = new Set<AccessibleNode>()

  has(part: AccessibleNode): boolean {
    return this.#recent.has(part) || this.#inView.has(part)
  }

  add(part: AccessibleNode): void {
    if (this.has(part)) return
    const leaving = this.#order[this.#oldest]
    if (leaving) this.#recent.delete(leaving)
    if (leaving && isInView(leaving) && this.#inView.size < maxInView) this.#inView.add(leaving)
    this.#recent.add((this.#order[this.#oldest] = part))
    this.#oldest = (this.#oldest + 1) % recentCount
  }

  all(): AccessibleNode[] {
    for (const part of this.#inView) if (!isInView(part)) this.#inView.delete(part)
    return [...this.#inView, ...this.#recent].filter((part) => !part.defunct)
  }
}
