import type { Application } from './application'
import { checkOptions, shown } from './arguments'
import { registryName } from './bus/discovery'
import { type AtspiEvent, decodeEvent, eventInterface } from './event'
import { type EventType, isHeardBy, isWithin, toEventTypes } from './event-types'
import type { Remote } from './remote'
import { checkListener, type ListenerOptions, report, subscribe, type Subscription } from './subscription'

/** Options for listening to events. */
export interface EventOptions extends ListenerOptions {
  /** Hear only this app. */
  application?: Application
}

/** Apps are asked for whole kinds; the detail, which we may spell differently, is filtered here. */
const kindOf = (type: string): string => type.split(':', 2).join(':')

function matchRule(type: string): string {
  const family = type.replace(/:.*/, '').replace(/^./, (letter) => letter.toUpperCase())
  return `type='signal',interface='${eventInterface}${family}'`
}

/**
 * The event listeners of one client, and what the registry has been told about them.
 * @internal
 */
export class EventHub {
  private readonly wanted = new Set<string[]>()
  private readonly registered = new Set<string>()

  constructor(
    private readonly desktop: Remote,
    private readonly reachApps: () => Promise<void>,
  ) {}

  /** `onEnd` is told when the bus closes, in place of the user's `onError`. */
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
      throw new TypeError(`application is ${shown(application)}; pass what waitForApplication() gave`)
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
        ...rules.map((rule) => bus.askDaemon('AddMatch', rule, '')),
        ...kinds.map((kind) => this.register(kind)),
      ])
      await this.reachApps()
    }
    const stop = (): Promise<unknown> => {
      unwatch()
      this.wanted.delete(kinds)
      return Promise.all([
        ...rules.map((rule) => bus.askDaemon('RemoveMatch', rule, '')),
        this.deregisterUnwanted(),
      ])
    }
    return subscribe(start, stop, signal)
  }

  private register(kind: string): Promise<void> {
    this.registered.add(kind)
    return this.tellRegistry('RegisterEvent', 'sas', [kind, []])
  }

  /** The registry drops everything within a name, so a name stays while any part of it is wanted. */
  private deregisterUnwanted(): Promise<unknown> {
    const wanted = [...this.wanted].flat()
    const unwanted = [...this.registered].filter((kind) => !wanted.some((other) => isWithin(other, kind)))
    for (const kind of unwanted) this.registered.delete(kind)
    return Promise.all(unwanted.map((kind) => this.tellRegistry('DeregisterEvent', 's', [kind])))
  }

  private tellRegistry(member: string, takes: string, args: unknown[]): Promise<void> {
    return this.desktop.bus.call({
      to: [registryName, '/org/a11y/atspi/registry'],
      interface: registryName,
      member,
      takes,
      args,
      returns: '',
    })
  }
}
