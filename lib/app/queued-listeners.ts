import { Listeners, type Subscription } from '../common/listeners'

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
