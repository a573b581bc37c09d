// The direct route, on which we answer AT-SPI for a described widget ourselves.
import type { Subscription } from '../../common/listeners'
import type { AnyDescription } from '../../description/schema/description'
import { noHost } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { AccessibleTree } from '../../description/tree/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { whenIdle } from '../../gobject/idle'
import { wrap } from '../../gobject/lifetime'
import { connect } from '../../gobject/signals'
import { isActive, isRealized } from '../../gtk/functions'
import { contextOf, isKnownToClients } from '../context'
import { giveRole } from '../described/roles'
import { busAddressOf, publish } from '../internals/bus-address'
import { disableDirectRoute } from '../route'
import { type WidgetLike, windowOf } from '../toolkit'
import { Claim, Labels } from './claim'
import { type Connection, connectionAt, onFirstListener } from './connection'

/**
 * Every direct widget, held weakly. Its widget's wrapper owns it, so that a widget which is dropped can be collected.
 */
const byAddress = new Map<Address, WeakRef<DirectWidget>>()

export const directWidgetAt = (address: Address): DirectWidget | undefined => byAddress.get(address)?.deref()

onFirstListener(() => {
  for (const address of [...byAddress.keys()]) directWidgetAt(address)?.sync()
})

/** The first connection that was found, which also shows that GTK's private struct is as expected. */
let firstConnection: Connection | undefined

/** A described widget while it is in a window. It claims the widget's path whenever GTK publishes it. */
export class DirectWidget {
  readonly #address: Address
  readonly #labels: Labels
  /** A node for reading the widget's own name and role, which makes no part and sends no event. */
  readonly #quiet: AccessibleNode
  readonly #connections: Subscription[] = []
  #claim: Claim | undefined
  #hasFocus = false
  #willSync = false
  #isWatching = false
  #isEnded = false

  constructor(
    private readonly widget: WidgetLike,
    private readonly description: AnyDescription,
  ) {
    this.#address = addressOf(widget)
    this.#labels = new Labels(widget)
    this.#quiet = new AccessibleTree(noHost, widget, widget.constructor.name, description).root
    byAddress.set(this.#address, new WeakRef(this))
    const syncWidget = (): void => this.#claim?.syncWidget()
    this.#connections.push(
      // A parent's sensitivity reaches its children only as a change of flags.
      connect(widget, 'state-flags-changed', ['int'], syncWidget, true),
      connect(widget, 'notify::focusable', ['pointer'], syncWidget),
      connect(widget, 'notify::visible', ['pointer'], syncWidget),
      // A window leaves the bus as it is unmapped.
      ...['map', 'unmap'].map((signal) =>
        connect(widget, signal, [], () => (syncWidget(), this.syncSoon()), true),
      ),
    )
  }

  /** The tree, or undefined while no client needs its events. */
  get tree(): AccessibleTree | undefined {
    return this.#claim?.tree
  }

  get isClaimed(): boolean {
    return this.#claim !== undefined
  }

  get isEnded(): boolean {
    return this.#isEnded
  }

  /**
   * Starts once the widget is realised. Returns false if its path cannot be found, so that it must take the fallback.
   */
  start(): boolean {
    giveRole(this.widget, this.#quiet)
    this.#labels.sync(this.#quiet)
    if (!firstConnection) publish(this.#address)
    this.claimPath()
    if (firstConnection || !isKnownToClients(this.#address)) return (this.syncSoon(), true)
    disableDirectRoute()
    this.end()
    return false
  }

  changed(): void {
    if (this.tree) this.tree.changed()
    else if (!this.#isEnded && (this.#claim || isRealized(this.#address))) this.#labels.sync(this.#quiet)
  }

  /**
   * Claims the path that the widget has now. GTK may be in the middle of publishing it, so none of the author's code
   * runs here.
   */
  claimPath(): void {
    const found = this.#isEnded ? undefined : busAddressOf(this.#address)
    if (found?.path === this.#claim?.path) return
    const previous = this.#claim
    this.#claim = undefined
    previous?.end()
    if (!found) return
    const connection = connectionAt(found.connection)
    firstConnection ??= connection
    this.#claim = new Claim(this.widget, this.description, this.#labels, connection, found.path)
    if (!this.#isWatching) this.#connections.push(...watchSurroundings(this.#address))
    this.#isWatching = true
    this.syncSoon()
  }

  /** Records GTK's focus state. A loss is sent at once, since clients must hear of it before another widget's gain. */
  noteFocus(hasFocus: boolean): void {
    if (hasFocus === this.#hasFocus) return
    this.#hasFocus = hasFocus
    if (!hasFocus) return this.#claim?.setFocused(false)
    firstConnection?.lookForListener()
    this.syncSoon()
  }

  /** Runs `sync` once GTK has finished what it is doing. */
  syncSoon(): void {
    if (this.#willSync || this.#isEnded) return
    this.#willSync = true
    whenIdle(() => this.sync())
  }

  /** Catches up with whatever GTK has done to the widget. */
  sync(): void {
    if (this.#isEnded) return
    // Looking at the context would otherwise ask for another look.
    this.#willSync = true
    try {
      if (firstConnection?.hasListener && isRealized(this.#address)) publish(this.#address)
      this.claimPath()
    } finally {
      this.#willSync = false
    }
    const claim = this.#claim
    if (!claim) return
    claim.syncWidget()
    const window = windowOf(this.#address)
    claim.setFocused(this.#hasFocus && (!window || isActive(window)))
    if (claim.connection.hasListener) claim.wake()
    claim.syncLabels()
  }

  end(): void {
    if (this.#isEnded) return
    this.#isEnded = true
    byAddress.delete(this.#address)
    for (const connection of this.#connections.splice(0)) connection.dispose()
    this.claimPath()
  }
}

/**
 * Syncs a widget when its context or window changes. The handlers take an address, or those two would keep the widget
 * alive.
 */
function watchSurroundings(address: Address): Subscription[] {
  const [context, window] = [wrap(contextOf(address)), wrap(windowOf(address))]
  const syncSoon = (): void => directWidgetAt(address)?.syncSoon()
  return [
    ...(context ? [connect(context, 'state-change', [], syncSoon)] : []),
    ...(window ? [connect(window, 'notify::is-active', ['pointer'], syncSoon)] : []),
  ]
}
