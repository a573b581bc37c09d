import { callSafely, show } from '../description/faults'
import { type Subscription, subscription } from '../description/subscription'

export function checkFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw new TypeError(`${what} is ${show(value)}; it must be a function`)
}

/** The listeners of one event. */
export class Listeners<Args extends unknown[] = []> {
  private readonly entries = new Set<{ listener: (...args: Args) => unknown }>()

  constructor(private readonly name: string) {}

  get isEmpty(): boolean {
    return this.entries.size === 0
  }

  add(listener: (...args: Args) => unknown): Subscription {
    checkFunction(listener, `${this.name}: the listener`)
    const entry = { listener }
    this.entries.add(entry)
    return subscription(() => this.entries.delete(entry))
  }

  emit(...args: Args): void {
    this.emitUntil(() => false, ...args)
  }

  /** Stops at the first result that `isFinal` accepts, and says whether there was one. */
  emitUntil(isFinal: (result: unknown) => boolean, ...args: Args): boolean {
    const site = `A listener of ${this.name}`
    return [...this.entries].some(
      (entry) => this.entries.has(entry) && isFinal(callSafely(site, () => entry.listener(...args))),
    )
  }
}

/** Listeners of an event that must not be lost: it waits, in order, until there is one. */
export class QueuedListeners<Value> extends Listeners<[Value]> {
  private readonly waiting: Value[] = []

  override add(listener: (value: Value) => unknown): Subscription {
    const added = super.add(listener)
    this.deliver()
    return added
  }

  override emit(value: Value): void {
    this.waiting.push(value)
    this.deliver()
  }

  private deliver(): void {
    while (!this.isEmpty && this.waiting.length > 0) super.emit(this.waiting.shift() as Value)
  }
}
