// Lists of an author's listeners, and the subscriptions that end them.
import { callSafely } from './faults'
import { assertValid, callable } from './rules'

/** A listener or registration that can be ended. */
export interface Subscription {
  /** Ends it. Calling this again does nothing. */
  dispose(): void
}

export function subscription(end: () => void): Subscription {
  let ended = false
  return {
    dispose(): void {
      if (ended) return
      ended = true
      end()
    },
  }
}

/** The author's listeners of one event. One that throws is reported, and one may dispose of another. */
export class Listeners<Args extends unknown[] = []> {
  private readonly entries = new Set<{ listener: (...args: Args) => unknown }>()

  /** `name` stands for the event in errors. */
  constructor(private readonly name: string) {}

  get isEmpty(): boolean {
    return this.entries.size === 0
  }

  /** `start` runs once the listener is in place, and may refuse it by throwing. */
  add(listener: (...args: Args) => unknown, start?: () => unknown): Subscription {
    assertValid(this.name, 'the listener', listener, callable)
    const entry = { listener }
    this.entries.add(entry)
    try {
      start?.()
    } catch (error) {
      this.entries.delete(entry)
      throw error
    }
    return subscription(() => this.entries.delete(entry))
  }

  /** Tells every listener, and says whether any returned true. */
  emit(...args: Args): boolean {
    return [...this.results(args)].includes(true)
  }

  /** Stops at the first result that `isFinal` accepts, and says whether there was one. */
  emitUntil(isFinal: (result: unknown) => boolean, ...args: Args): boolean {
    for (const result of this.results(args)) if (isFinal(result)) return true
    return false
  }

  private *results(args: Args): Generator<unknown> {
    for (const entry of [...this.entries]) {
      if (this.entries.has(entry))
        yield callSafely(`A listener of ${this.name}`, () => entry.listener(...args))
    }
  }
}

/** Listeners of events that must not be lost. The events wait, in order, until there is a listener. */
export class QueuedListeners<Value> {
  private readonly listeners: Listeners<[Value]>
  private readonly waiting: Value[] = []

  constructor(name: string) {
    this.listeners = new Listeners(name)
  }

  add(listener: (value: Value) => unknown): Subscription {
    return this.listeners.add(listener, () => this.deliver())
  }

  emit(value: Value): void {
    this.waiting.push(value)
    this.deliver()
  }

  private deliver(): void {
    while (!this.listeners.isEmpty && this.waiting.length > 0)
      this.listeners.emit(this.waiting.shift() as Value)
  }
}
