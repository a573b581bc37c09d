// The client's entry: `connect`, and the `Client` that it gives.
import { checkOptions, milliseconds } from '../common/rules'
import { type Reference, rootPath } from '../protocol/reference'
import { Accessible } from './accessible'
import { type Application, type ApplicationQuery, describeApplication, findApplication } from './application'
import type { Bus } from './bus/bus'
import { openAccessibilityBus, registryName } from './bus/discovery'
import { AtspiError } from './errors'
import type { AtspiEvent, EventType } from './event'
import { EventBacklog, EventHub, type EventOptions, type EventStream } from './event-listeners'
import { Keyboard, Mouse } from './input'
import type { KeystrokeListener, KeystrokeOptions } from './keystrokes/keystroke'
import { listenToKeys } from './keystrokes/listen'
import { Remote } from './remote'
import { type ListenerOptions, report, type Subscription } from './subscription'

/** Options for {@link connect}. */
export interface ConnectOptions {
  /** The environment that names the bus, such as a private desktop's. The default is this process's. */
  env?: Readonly<Record<string, string | undefined>>
  /** How many milliseconds an app has to answer any one call. The default is 5,000. */
  timeout?: number
}

// How long one frozen app may hold up work that is not about it.
const bystanderTimeout = 1000

/** A connection to the accessibility bus. While idle, it does not keep the process alive. */
export class Client {
  /** Makes key events. */
  readonly keyboard: Keyboard
  /** Makes mouse events. */
  readonly mouse: Mouse
  private readonly bus: Bus
  private readonly env: NodeJS.ProcessEnv
  private readonly registry: Remote
  private readonly hub: EventHub
  private isClosing = false

  /** @internal */
  constructor(bus: Bus, env: NodeJS.ProcessEnv) {
    this.bus = bus
    this.env = env
    this.registry = new Remote(bus, [registryName, rootPath])
    this.hub = new EventHub(this.registry, () => this.reachApps())
    this.keyboard = new Keyboard(bus, () => this.reachApps())
    this.mouse = new Mouse(bus)
  }

  /** The node whose children are the apps. */
  get desktop(): Accessible {
    return new Accessible(this.registry)
  }

  /** Every desktop. AT-SPI has only ever had one. */
  get desktops(): Accessible[] {
    return [this.desktop]
  }

  /** The apps on the bus now, with any that is frozen marked as not responding. */
  async applications(): Promise<Application[]> {
    const described = await Promise.all(
      (await this.appRoots()).map((root) => describeApplication(this.registry.at(root))),
    )
    return described.filter((application) => application !== undefined)
  }

  /**
   * Waits until exactly one app matches, for the client's time limit unless `options.timeout` gives another.
   * The error says whether the app is absent or frozen, and lists those that are there.
   */
  async waitForApplication(
    query: ApplicationQuery,
    options: { timeout?: number } = {},
  ): Promise<Application> {
    checkOptions('waitForApplication', options, ['timeout'])
    const timeout = milliseconds(options.timeout ?? this.bus.timeout)
    return findApplication(query, timeout, () => this.appRoots(), this.registry)
  }

  /** Calls `listener` with each event of these types. It resolves once apps know to send them. */
  on(
    types: EventType | readonly EventType[],
    listener: (event: AtspiEvent) => unknown,
    options: EventOptions = {},
  ): Promise<Subscription> {
    return this.hub.listen(types, listener, options, (error) => this.reportLoss(error, options))
  }

  /** The events of these types, for `for await`. It resolves once apps know to send them. */
  async events(
    types: EventType | readonly EventType[],
    options: Omit<EventOptions, 'onError'> = {},
  ): Promise<EventStream> {
    const backlog = new EventBacklog()
    const onEnd = (error: Error): void => backlog.end(this.isClosing ? undefined : error)
    const subscription = await this.hub.listen(types, (event) => backlog.push(event), options, onEnd)
    if (options.signal?.aborted) backlog.end()
    options.signal?.addEventListener('abort', () => backlog.end(), { once: true })
    return backlog.toStream(subscription)
  }

  /**
   * Calls `listener` with keystrokes. They come from apps that use ATK, or from a compositor that reports every key.
   */
  onKeystroke(listener: KeystrokeListener, options: KeystrokeOptions = {}): Promise<Subscription> {
    return listenToKeys(this.bus, listener, options, {
      env: this.env,
      reachApps: () => this.reachApps(),
      onEnd: (error) => this.reportLoss(error, options),
    })
  }

  /** Disconnects. Listeners end, and calls that are under way reject. It is safe to call twice. */
  close(): void {
    this.isClosing = true
    this.bus.close()
  }

  /** Calls {@link Client.close}, for `using`. */
  [Symbol.dispose](): void {
    this.close()
  }

  private reportLoss(error: Error, options: ListenerOptions): void {
    if (!this.isClosing) report(error, options)
  }

  private appRoots(): Promise<Reference[]> {
    return this.registry.call('GetChildren', 'a(so)').catch((error: unknown) => {
      if (!(error instanceof AtspiError) || error.code !== 'app-gone') throw error
      throw new AtspiError(
        'no-bus',
        'The accessibility bus has no registry; reinstall at-spi2-core, then log in again',
      )
    })
  }

  /**
   * Waits until every app has read the signals sent so far, such as the registry's notice of a new listener. An app
   * reads in order, so its answer to a call proves that.
   */
  private async reachApps(): Promise<void> {
    const request = { interface: 'org.a11y.atspi.Accessible', member: 'GetRole', returns: 'u' } as const
    const roots = await this.appRoots()
    await Promise.allSettled(roots.map((to) => this.bus.call({ ...request, to, timeout: bystanderTimeout })))
  }
}

/** Connects to the accessibility bus, which starts if it is not running. */
export async function connect(options: ConnectOptions = {}): Promise<Client> {
  checkOptions('connect', options, ['env', 'timeout'])
  const env = options.env ?? process.env
  return new Client(await openAccessibilityBus(env, milliseconds(options.timeout ?? 5000)), env)
}
