import { AtspiError } from './errors'
import type { AtspiEvent } from './event'
import type { Subscription } from './subscription'

/**
 * Events for `for await`, kept from the moment that the stream was made. Leaving the loop, `dispose`, the
 * signal or closing the client ends it quietly. If the bus is lost, it throws.
 */
export interface EventStream extends Subscription, AsyncIterableIterator<AtspiEvent> {}

const longestBacklog = 100_000

/**
 * Holds events until they are read.
 * @internal
 */
export class EventBacklog {
  private events: AtspiEvent[] = []
  private readers: (() => void)[] = []
  private ending: { error?: Error } | undefined

  push(event: AtspiEvent): void {
    if (this.ending) return
    if (this.events.length < longestBacklog) this.events.push(event)
    else
      this.end(
        new AtspiError(
          'failed',
          `Over ${longestBacklog} events went unread; read faster, or listen to fewer types`,
        ),
      )
    this.wakeReaders()
  }

  /** An error is thrown after the events before it have been read. A quiet end drops them. */
  end(error?: Error): void {
    if (!error) this.events = []
    this.ending = error ? (this.ending ?? { error }) : {}
    this.wakeReaders()
  }

  /** A stream that reads from this backlog, and ends `subscription` when it ends. */
  toStream(subscription: Subscription): EventStream {
    const dispose = (): Promise<void> => {
      this.end()
      return subscription.dispose()
    }
    const stream: EventStream = {
      dispose,
      [Symbol.asyncDispose]: dispose,
      [Symbol.asyncIterator]: () => stream,
      return: () => dispose().then(() => ({ done: true, value: undefined })),
      next: async () => {
        while (this.events.length === 0 && !this.ending)
          await new Promise<void>((wake) => this.readers.push(wake))
        const value = this.events.shift()
        if (value) return { done: false, value }
        const error = this.ending?.error
        await dispose()
        if (error) throw error
        return { done: true, value: undefined }
      },
    }
    return stream
  }

  private wakeReaders(): void {
    for (const wake of this.readers.splice(0)) wake()
  }
}
