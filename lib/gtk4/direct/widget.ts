import type { Subscription } from '../../common/listeners'
import type { AnyDescription } from '../../description/schema/description'
import { noHost } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { AccessibleTree } from '../../description/tree/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { whenIdle } from '../../gobject/idle'
import { wrap } from '../../gobject/lifetime'
import { connect } from '../../gobject/signals'
import { busAddressOf, publish } from '../bus-address'
import { contextOf, isKnownToClients } from '../context'
import { giveRole } from '../described/roles'
import { isActive, windowOf } from '../described/windows'
import { giveUpServing } from '../route'
import { isRealized, type WidgetLike } from '../toolkit'
import { Claim } from './claim'
import { type Connection, connectionAt, onFirstListener } from './connection'
import { Labels } from './labels'

/** Each is owned by its widget's wrapper, so that a widget which is dropped can be collected. */
const byAddress = new Map<Address, WeakRef<ServedWidget>>()

export const servedWidgetAt = (address: Address): ServedWidget | undefined => byAddress.get(address)?.deref()

onFirstListener(() => {
  for (const address of [...byAddress.keys()]) servedWidgetAt(address)?.follow()
})

/** The first that was found, which also shows that GTK's struct is as expected. */
let firstConnection: Connection | undefined

/** A described widget while it is in a window. It claims the widget's path whenever GTK publishes it. */
export class ServedWidget {
  readonly #address: Address
  readonly #labels: Labels
  /** For reading the widget's own name and role, which makes no part and sends no event. */
  readonly #quiet: AccessibleNode
  readonly #connections: Subscription[] = []
  #claim: Claim | undefined
  #hasFocus = false
  #willFollow = false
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
    const followWidget = (): void => this.#claim?.followWidget()
    this.#connections.push(
      // A parent's sensitivity reaches its children only as a change of flags.
      connect(widget, 'state-flags-changed', ['int'], followWidget, true),
      connect(widget, 'notify::focusable', ['pointer'], followWidget),
      connect(widget, 'notify::visible', ['pointer'], followWidget),
      // A window leaves the bus as it is unmapped.
      ...['map', 'unmap'].map((signal) =>
        connect(widget, signal, [], () => (followWidget(), this.followSoon()), true),
      ),
    )
  }

  /** Undefined while no client needs telling. */
  get tree(): AccessibleTree | undefined {
    return this.#claim?.tree
  }

  get isClaimed(): boolean {
    return this.#claim !== undefined
  }

  get isEnded(): boolean {
    return this.#isEnded
  }

  /** For when the widget is realised. False says that it cannot be served after all. */
  start(): boolean {
    giveRole(this.widget, this.#quiet)
    this.#labels.follow(this.#quiet)
    if (!firstConnection) publish(this.#address)
    this.claimPath()
    if (firstConnection || !isKnownToClients(this.#address)) return (this.followSoon(), true)
    giveUpServing()
    this.end()
    return false
  }

  refresh(): void {
    if (this.tree) this.tree.refresh()
    else if (!this.#isEnded && (this.#claim || isRealized(this.#address))) this.#labels.follow(this.#quiet)
  }

  /** GTK may be in the middle of publishing the widget, so none of the author's code runs here. */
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
    this.followSoon()
  }

  /** Takes GTK's word on the focus. Clients must hear of a loss before they hear of another widget's gain. */
  noteFocus(hasFocus: boolean): void {
    if (hasFocus === this.#hasFocus) return
    this.#hasFocus = hasFocus
    if (!hasFocus) return this.#claim?.setFocused(false)
    firstConnection?.lookForListener()
    this.followSoon()
  }

  /** Follows once GTK has finished what it is doing. */
  followSoon(): void {
    if (this.#willFollow || this.#isEnded) return
    this.#willFollow = true
    whenIdle(() => this.follow())
  }

  /** Catches up with whatever GTK has done to the widget. */
  follow(): void {
    if (this.#isEnded) return
    // Looking at the context would otherwise ask for another look.
    this.#willFollow = true
    try {
      if (firstConnection?.hasListener && isRealized(this.#address)) publish(this.#address)
      this.claimPath()
    } finally {
      this.#willFollow = false
    }
    const claim = this.#claim
    if (!claim) return
    claim.followWidget()
    const window = windowOf(this.#address)
    claim.setFocused(this.#hasFocus && (!window || isActive(window)))
    if (claim.connection.hasListener) claim.wake()
    claim.followLabels()
  }

  end(): void {
    if (this.#isEnded) return
    this.#isEnded = true
    byAddress.delete(this.#address)
    for (const connection of this.#connections.splice(0)) connection.dispose()
    this.claimPath()
  }
}

/** By address, since the window and the context keep their handlers alive, and would then keep the widget. */
function watchSurroundings(address: Address): Subscription[] {
  const [context, window] = [wrap(contextOf(address)), wrap(windowOf(address))]
  const followSoon = (): void => servedWidgetAt(address)?.followSoon()
  return [
    ...(context ? [connect(context, 'state-change', [], followSoon)] : []),
    ...(window ? [connect(window, 'notify::is-active', ['pointer'], followSoon)] : []),
  ]
}
