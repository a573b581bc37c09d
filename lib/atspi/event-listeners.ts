// Delivers events to listeners, and to `for await` streams.
import { show } from '../common/printable'
import { checkOptions } from '../common/rules'
import type { Application } from './application'
import type { Endpoint } from './bus/bus'
import { registryName } from './bus/discovery'
import { AtspiError } from './errors'
import {
  type AtspiEvent,
  decodeEvent,
  eventInterface,
  type EventType,
  isHeardBy,
  isWithin,
  toEventTypes,
} from './event'
import type { Remote } from './remote'
import { checkListener, type ListenerOptions, report, subscribe, type Subscription } from './subscription'

/** Options for listening to events. */
export interface EventOptions extends ListenerOptions {
  /** Hear only this app. */
  application?: Application
}

/**
 * An event's name without its detail. We register that much and filter here, since apps may spell a detail differently.
 */
const kindOf = (type: string): string => type.split(':', 2).join(':')

function matchRule(type: string): string {
  const family = type.replace(/:.*/, '').replace(/^./, (letter) => letter.toUpperCase())
  return `type='signal',interface='${eventInterface}${family}'`
}

/**
 * One client's event listeners, and their registrations with the registry.
 * @internal
 */
export class EventHub {
  private readonly wanted = new Set<string[]>()
  private readonly registered = new Set<string>()
  private readonly registry: Endpoint

  constructor(
    private readonly desktop: Remote,
    private readonly reachApps: () => Promise<void>,
  ) {
    this.registry = desktop.bus.endpoint([registryName, '/org/a11y/atspi/registry'], registryName)
  }

  /** Adds a listener. When the bus closes, `onEnd` is called in place of the user's `onError`. */
  async listen(
    types: EventType | readonly EventType[],
    listener: (event: AtspiEvent) => unknown,
    options: EventOptions,
    onEnd: (error: Error) => void,
  ): Promise<Subscription> {
    const families = toEventTypes(types)
    checkOptions('an event listener', options, ['signal', 'application', 'onError'])
    checkListener(listener, options)
    const { application, signal } = options
    if (application !== undefined && typeof application?.root?.id !== 'string') {
      throw new TypeError(`application is ${show(application)}; pass what waitForApplication() gave`)
    }
    const { bus } = this.desktop
    const kinds = families.map(kindOf)
    const rules = [...new Set(families.map(matchRule))]
    const deliver = async (event: AtspiEvent): Promise<unknown> => listener(event)
    const unwatch = bus.watch({
      onClose: onEnd,
      onSignal: (message) => {
        if (signal?.aborted || (application && !application.root.id.startsWith(`${message.sender}/`))) return
        const event = decodeEvent(message, this.desktop)
        if (!event || !families.some((family) => isHeardBy(event.type, family))) return
        deliver(event).catch((error: unknown) => report(error, options))
      },
    })
    const start = async (): Promise<void> => {
      this.wanted.add(kinds)
      await Promise.all([
        ...rules.map((rule) => bus.askDaemon('AddMatch', '', 's', rule)),
        ...kinds.map((kind) => this.register(kind)),
      ])
      await this.reachApps()
    }
    const stop = (): Promise<unknown> => {
      unwatch()
      this.wanted.delete(kinds)
      return Promise.all([
        ...rules.map((rule) => bus.askDaemon('RemoveMatch', '', 's', rule)),
        this.deregisterUnwanted(),
      ])
    }
    return subscribe(start, stop, signal)
  }

  private register(kind: string): Promise<void> {
    this.registered.add(kind)
    return this.registry('RegisterEvent', '', 'sas', kind, [])
  }

  /**
   * Deregisters the kinds that no listener needs. The registry drops a whole family, so one stays while any part is
   * needed.
   */
  private deregisterUnwanted(): Promise<unknown> {
    const wanted = [...this.wanted].flat()
    const unwanted = [...this.registered].filter((kind) => !wanted.some((other) => isWithin(other, kind)))
    for (const kind of unwanted) this.registered.delete(kind)
    return Promise.all(unwanted.map((kind) => this.registry('DeregisterEvent', '', 's', kind)))
  }
}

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
    const overflow = `Over ${longestBacklog} events went unread; read faster, or listen to fewer types`
    if (this.events.length < longestBacklog) this.events.push(event)
    else this.end(new AtspiError('failed', overflow))
    this.wakeReaders()
  }

  /** Ends the stream. An error is thrown once the earlier events have been read. Without an error, they are dropped. */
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
