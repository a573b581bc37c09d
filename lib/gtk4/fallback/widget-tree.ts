// The fallback route, on which a description reaches clients through GTK's public API, with a widget for each part.
import type { Subscription } from '../../common/listeners'
import { screenReader } from '../../description/orca/version'
import type { AnyDescription } from '../../description/schema/description'
import { type Host, noHost } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { AccessibleTree } from '../../description/tree/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { afterTime, whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { typeOfInstance } from '../../gobject/types'
import { hasFocus, isSensitive, queueDraw } from '../../gtk/functions'
import { measureLayout } from '../../gtk/pango'
import { followRedraws } from '../../gtk/redraws'
import { connectToRegistry } from '../../gtk/registry'
import { update } from '../attributes/update'
import { WidgetRecord } from '../attributes/widget-record'
import { contextOf, roleOf } from '../context'
import { sendAnnouncement } from '../described/announce'
import { changeRole, giveRole } from '../described/roles'
import { platformStates, speaksAtSpi, updatePlatformState } from '../internals/bus-address'
import { routeOf } from '../route'
import { fallbackSince, warnOnce } from '../supports'
import { minorVersion, type WidgetLike } from '../toolkit'
import { hasInterfacesFor, proxies } from './interfaces'
import { reconcile, removeChildren } from './part-widgets'
import { ProxyWidget } from './proxy-widget'
import { roleOfNode } from './settings'

const host: Host = {
  ...noHost,
  notify: (node, change) => (node.proxyWidget as ProxyWidget | undefined)?.notify(change),
  measure: measureLayout,
  redraw: ({ tree }) => queueDraw(tree.owner as WidgetLike),
  announce: ({ tree }, message, priority) =>
    sendAnnouncement(addressOf(tree.owner as WidgetLike), message, priority),
  wait: afterTime,
}

/** The most passes of one sync. A listener may call `changed` during a pass, but one that always does must not spin. */
const maxPasses = 4

function emitFocus({ widget }: ProxyWidget): void {
  if (minorVersion >= fallbackSince) updatePlatformState(widget, platformStates.focused)
}

/** The tree of a described widget, for as long as the widget is realised. Each refresh ends by syncing GTK. */
export class WidgetTree extends AccessibleTree {
  /** The proxy that clients last heard has the focus. */
  focusedProxy: ProxyWidget | undefined
  readonly #widget: WidgetLike
  readonly #address: Address
  /** Whether a part must stand for the widget, whose class cannot carry the value or text, or be a password. */
  readonly #needsRootPart: boolean
  #top: ProxyWidget | undefined
  #connections: Subscription[] = []
  #isSyncing = false
  #hasChanges = false

  /** `ofClass` is the description that the widget has from its class. */
  constructor(widget: WidgetLike, description: AnyDescription, ofClass: AnyDescription | undefined) {
    super(host, widget, widget.constructor.name, description)
    this.#widget = widget
    this.#address = addressOf(widget)
    if (speaksAtSpi(contextOf(this.#address))) screenReader.connect(connectToRegistry)
    // Only a described class answers through its interfaces for a description, and not for its own value or text.
    const isOwn = (key: 'value' | 'text'): boolean => !!description[key] && !ofClass?.[key]
    const mayBePassword =
      description.role === 'password-text' ||
      Boolean(description.text?.password) ||
      (!!description.text && typeof description.role === 'function')
    this.#needsRootPart =
      mayBePassword ||
      !hasInterfacesFor(typeOfInstance(this.#address), description) ||
      isOwn('value') ||
      isOwn('text')
  }

  get tree(): AccessibleTree {
    return this
  }

  get isEnded(): boolean {
    return this.root.defunct
  }

  /** Whether a part of a node, or its popup, has the focus in its place. */
  hasActivePart(node: AccessibleNode): boolean {
    return this.activePartOf(node) !== undefined
  }

  /** The innermost active part, whether or not the widget has the focus. */
  activePart(): ProxyWidget | undefined {
    let active = this.root
    for (let child = this.activePartOf(active); child; child = this.activePartOf(child)) active = child
    return active.proxyWidget === this.#top ? undefined : (active.proxyWidget as ProxyWidget | undefined)
  }

  /** Gives GTK the widget's role. It can be called before `start`, which may be too late for that. */
  applyRole(): void {
    if (this.root.defunct) return
    const role = this.#needsRootPart ? 'generic' : roleOfNode(this.root)
    if (role ? changeRole(this.#widget, role) : giveRole(this.#widget, this.root)) return
    warnOnce(`A change of the role of ${this.label}`, 'is ignored on the fallback once clients have seen it')
  }

  start(): void {
    const [widget, address] = [this.#widget, this.#address]
    const syncSensitivity = (): void => {
      if (isSensitive(address) !== this.state.enabled) this.setState({ enabled: !this.state.enabled })
    }
    this.#connections = [
      // A parent's sensitivity reaches its children only as a change of flags.
      connect(widget, 'state-flags-changed', ['int'], syncSensitivity, true),
      connect(widget, 'notify::has-focus', ['pointer'], () => this.#syncFocus()),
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
    if (this.root.description.bounds && !this.#needsRootPart) {
      warnOnce('bounds on a widget itself', 'are ignored on the fallback; only those of its parts count')
    }
    const plan = { key: this, node: this.#needsRootPart ? undefined : this.root, settings: {} }
    this.#top = new ProxyWidget(this, address, undefined, roleOf(address), plan)
    this.#syncGtk()
    // GTK does not say whether a client is there.
    if (routeOf(address) === 'fallback') followRedraws(this)
  }

  protected override afterSending(): void {
    this.#syncGtk()
  }

  /** Places the parts, and adds or removes none, so it is safe during a change of the widget's size. */
  placeParts(): void {
    if (this.#top?.children.size) this.#top.placeChildren()
  }

  #syncFocus(): void {
    const focused = hasFocus(this.#address)
    // GTK has just sent the event for the widget itself.
    if (focused && this.#top && !this.#top.passesFocusOn()) this.focusedProxy = this.#top
    if (!focused && this.focusedProxy === this.#top) this.focusedProxy = undefined
    this.setFocused(focused)
  }

  #moveFocus(): void {
    const [previous, next] = [this.focusedProxy, this.focused?.proxyWidget as ProxyWidget | undefined]
    if (previous === next) return
    this.focusedProxy = next
    if (previous && proxies.get(previous.widget) === previous) emitFocus(previous)
    if (next) emitFocus(next)
  }

  #syncOnce(top: ProxyWidget): void {
    if (top.isStale) this.applyRole()
    top.updateSettings()
    const all = reconcile(top, this.root)
    if (this.#needsRootPart)
      WidgetRecord.of(this.#widget).moveTo(
        (this.root.proxyWidget as ProxyWidget | undefined)?.widget ?? top.widget,
      )
    for (const proxy of all) proxy.updateRelations()
    this.placeParts()
    this.#moveFocus()
  }

  #syncGtk(): void {
    const top = this.#top
    this.#hasChanges = true
    if (!top || this.#isSyncing) return
    this.#isSyncing = true
    try {
      for (let pass = 0; this.#hasChanges && this.#top && pass < maxPasses; pass++) {
        this.#hasChanges = false
        this.#syncOnce(top)
      }
    } finally {
      this.#isSyncing = false
      if (!this.#top) this.#release(top)
    }
  }

  #stop(): void {
    const top = this.#top
    this.#top = this.focusedProxy = undefined
    // One of these connections holds the window, which holds this widget.
    for (const connection of this.#connections.splice(0)) connection.dispose()
    this.root.retire()
    // One of the author's functions may have closed the window while parts were being made.
    if (top && !this.#isSyncing) this.#release(top)
  }

  #release(top: ProxyWidget): void {
    if (this.#needsRootPart) WidgetRecord.of(this.#widget).moveTo(top.widget)
    removeChildren(top)
    top.release(proxies.get(top.widget) === top)
  }
}
