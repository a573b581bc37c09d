import type { Subscription } from '../../common/listeners'
import { screenReader } from '../../description/orca/version'
import type { AnyDescription } from '../../description/schema/description'
import { type Host, noHost } from '../../description/tree/host'
import { AccessibleTree } from '../../description/tree/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { afterTime, whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { measureLayout } from '../../gtk/pango'
import { connectToRegistry } from '../../gtk/registry'
import { platformStates, speaksAtSpi, updatePlatformState } from '../bus-address'
import { contextOf, roleOf } from '../context'
import { sendAnnouncement } from '../described/announce'
import { described } from '../described/classes'
import { changeRole, giveRole } from '../described/roles'
import { fallbackSince } from '../description-features'
import { warnOnce } from '../features'
import { hasFocus, isSensitive, minorVersion, type WidgetLike } from '../toolkit'
import { typeOfInstance } from '../type-system'
import { update } from '../update'
import { WidgetRecord } from '../widget-record'
import { meets } from './interfaces'
import { Peer } from './peer'
import { peers } from './peers'
import { reconcile, removeChildren } from './reconcile'
import { roleOfNode } from './roles'

const host: Host = {
  ...noHost,
  notify: (node, change) => (node.proxyWidget as Peer | undefined)?.notify(change),
  measure: measureLayout,
  announce: ({ tree }, message, priority) =>
    sendAnnouncement(addressOf(tree.owner as WidgetLike), message, priority),
  wait: afterTime,
}

/** A listener may call `changed` while GTK is being told, but one that always does must not spin. */
const maxPasses = 4

function tellFocus({ widget }: Peer): void {
  if (minorVersion >= fallbackSince) updatePlatformState(widget, platformStates.focused)
}

/** The tree of a described widget, for as long as the widget is realised. Each refresh ends by telling GTK. */
export class WidgetTree extends AccessibleTree {
  /** The peer that clients were last told has the focus. */
  focusedPeer: Peer | undefined
  readonly #widget: WidgetLike
  readonly #address: Address
  /** Whether a part must stand for the widget, whose class cannot carry the value or text, or be a password. */
  readonly #needsFace: boolean
  #top: Peer | undefined
  #connections: Subscription[] = []
  #isTelling = false
  #hasNews = false

  constructor(widget: WidgetLike, description: AnyDescription) {
    super(host, widget, widget.constructor.name, description)
    this.#widget = widget
    this.#address = addressOf(widget)
    if (speaksAtSpi(contextOf(this.#address))) screenReader.connect(connectToRegistry)
    // Only a described class answers through its interfaces for a description, and not for its own value or text.
    const ofClass = described.inheritedBy(widget)
    const isOwn = (key: 'value' | 'text'): boolean => !!description[key] && !ofClass?.[key]
    const mayBePassword =
      description.role === 'password-text' ||
      Boolean(description.text?.password) ||
      (!!description.text && typeof description.role === 'function')
    this.#needsFace =
      mayBePassword || !meets(typeOfInstance(this.#address), description) || isOwn('value') || isOwn('text')
  }

  get tree(): AccessibleTree {
    return this
  }

  get isEnded(): boolean {
    return this.root.defunct
  }

  /** The innermost active part, whether or not the widget has the focus. */
  activePart(): Peer | undefined {
    let active = this.root
    for (let child = active.children?.active(); child; child = child.children?.active()) active = child
    return active.proxyWidget === this.#top ? undefined : (active.proxyWidget as Peer | undefined)
  }

  /** Works before `start` too, which may be too late for it. */
  applyRole(): void {
    if (this.root.defunct) return
    const role = this.#needsFace ? 'generic' : roleOfNode(this.root)
    if (role ? changeRole(this.#widget, role) : giveRole(this.#widget, this.root)) return
    warnOnce(`A change of the role of ${this.label}`, 'is ignored on the fallback once clients have seen it')
  }

  start(): void {
    const [widget, address] = [this.#widget, this.#address]
    const followSensitivity = (): void => {
      if (isSensitive(address) !== this.state.enabled) this.setState({ enabled: !this.state.enabled })
    }
    this.#connections = [
      // A parent's sensitivity reaches its children only as a change of flags.
      connect(widget, 'state-flags-changed', ['int'], followSensitivity, true),
      connect(widget, 'notify::has-focus', ['pointer'], () => this.#followFocus()),
      connect(widget, 'map', [], () =>
        whenIdle(() => this.#top?.isHidden && update(address, [['hidden', true]])),
      ),
      connect(widget, 'unrealize', [], () => this.#stop()),
    ]
    Object.assign(this.state, { enabled: isSensitive(address), focused: hasFocus(address) })
    this.root.start()
    this.adoptFocus()
    this.applyRole()
    if (this.root.defunct) return
    if (this.root.description.bounds && !this.#needsFace) {
      warnOnce('bounds on a widget itself', 'are ignored on the fallback; only those of its parts count')
    }
    const plan = { key: this, node: this.#needsFace ? undefined : this.root, settings: {} }
    this.#top = new Peer(this, address, undefined, roleOf(address), plan)
    this.#tellGtk()
  }

  override refresh(report?: () => void): void {
    super.refresh(report)
    if (!this.busy) this.#tellGtk()
  }

  /** For a change of the widget's size, during which parts must not come or go. */
  placeParts(): void {
    if (this.#top?.children.size) this.#top.placeChildren()
  }

  #followFocus(): void {
    const focused = hasFocus(this.#address)
    // GTK has just sent the event for the widget itself.
    if (focused && this.#top && !this.#top.passesFocusOn()) this.focusedPeer = this.#top
    if (!focused && this.focusedPeer === this.#top) this.focusedPeer = undefined
    this.setFocused(focused)
  }

  #moveFocus(): void {
    const [previous, next] = [this.focusedPeer, this.focused?.proxyWidget as Peer | undefined]
    if (previous === next) return
    this.focusedPeer = next
    if (previous && peers.get(previous.widget) === previous) tellFocus(previous)
    if (next) tellFocus(next)
  }

  #tellOnce(top: Peer): void {
    if (top.isStale) this.applyRole()
    top.updateSettings()
    const all = reconcile(top, this.root)
    if (this.#needsFace)
      WidgetRecord.of(this.#widget).moveTo((this.root.proxyWidget as Peer | undefined)?.widget ?? top.widget)
    for (const peer of all) peer.updateRelations()
    this.placeParts()
    this.#moveFocus()
  }

  #tellGtk(): void {
    const top = this.#top
    this.#hasNews = true
    if (!top || this.#isTelling) return
    this.#isTelling = true
    try {
      for (let pass = 0; this.#hasNews && this.#top && pass < maxPasses; pass++) {
        this.#hasNews = false
        this.#tellOnce(top)
      }
    } finally {
      this.#isTelling = false
      if (!this.#top) this.#release(top)
    }
  }

  #stop(): void {
    const top = this.#top
    this.#top = this.focusedPeer = undefined
    // One of these holds the window, which holds this widget.
    for (const connection of this.#connections.splice(0)) connection.dispose()
    this.root.retire()
    // One of the author's functions may have closed the window while parts were being made.
    if (top && !this.#isTelling) this.#release(top)
  }

  #release(top: Peer): void {
    if (this.#needsFace) WidgetRecord.of(this.#widget).moveTo(top.widget)
    removeChildren(top)
    top.release(peers.get(top.widget) === top)
  }
}
