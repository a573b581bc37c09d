import { callSafely } from '../../description/faults'
import { callable, demand } from '../../description/rules'
import { type Subscription, subscription } from '../../description/subscription'

/** The author's listeners behind one C callback, which ATK could not safely remove while it runs. */
export class ListenerSet<Args extends unknown[]> {
  readonly #entries = new Set<{ listener: (...args: Args) => unknown }>()

  /** `caller` is the function that adds to the set. */
  constructor(private readonly caller: string) {}

  /** `start` runs once the listener is known to be valid, and may refuse by throwing. */
  add(listener: (...args: Args) => unknown, start: () => unknown): Subscription {
    demand(this.caller, 'listener', listener, callable)
    const entry = { listener }
    this.#entries.add(entry)
    try {
      start()
    } catch (error) {
      this.#entries.delete(entry)
      throw error
    }
    return subscription(() => this.#entries.delete(entry))
  }

  get isEmpty(): boolean {
    return this.#entries.size === 0
  }

  /** Tells every listener, and says whether any returned true. */
  tell(...args: Args): boolean {
    const site = `A listener from ${this.caller}`
    let anyTrue = false
    for (const entry of [...this.#entries]) {
      if (this.#entries.has(entry) && callSafely(site, () => entry.listener(...args)) === true) anyTrue = true
    }
    return anyTrue
  }
}
