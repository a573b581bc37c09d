import type { Host } from '../../description/host'
import type { AnyDescription } from '../../description/node'
import type { Subscription } from '../../common/subscription'
import { AccessibleTree } from '../../description/tree'
import { type Address, addressOf } from '../../gobject/addon'
import { wrap } from '../../gobject/lifetime'
import { measureLayout } from '../../gobject/pango'
import { connect } from '../../gobject/signals'
import { isA } from '../../gobject/types'
import { contextOf, isKnownToClients, roleOf, setRole } from '../context'
import { sendEvent } from '../context-internals'
import { warnOnce } from '../features'
import { whenIdle } from '../../gobject/idle'
import type { GtkRole } from '../roles'
import { gtk, hasFocus, isSensitive, minorVersion, rootOf, type WidgetLike } from '../toolkit'
import { gtkType, typeOfInstance } from '../type-system'
import { update } from '../update'
import { WidgetRecord } from '../widget-record'
import { meets, platformStates } from './interfaces'
import { publish } from './part-widgets'
import { Peer } from './peer'
import { peers } from './peers'
import { reconcile, removeChildren } from './reconcile'
import { roleOfNode } from './roles'

const updatePlatformState = gtk<(widget: Address, state: number) => void>(
  'accessible_update_platform_state',
  'void (pointer, int)',
)

const isActive = gtk<(window: object) => boolean>('window_is_active', 'bool (GObject)')

const host: Host = {
  notify: (node, change) => (node.peer as Peer | undefined)?.notify(change),
  measure: measureLayout,
  // The translations are ATK's, which a GTK 4 app need not have.
  translate: (name) => name.replace('-', ' '),
  // GTK 4 passes on no client's request for the focus.
  grabFocus: () => false,
}

/** A listener may call `changed` while GTK is being told, but one that always does must not spin. */
const maxPasses = 4

function tellFocus({ widget, parent }: Peer, focused: boolean): void {
  if (minorVersion >= 18) return updatePlatformState(widget, platformStates.focused)
  if (focused && parent && !isKnownToClients(widget)) publish(widget)
  sendEvent(contextOf(widget), 'StateChanged', 'focused', Number(focused))
}

/** The tree of a described widget, for as long as the widget is realised. Each refresh ends by telling GTK. */
export class WidgetTree extends AccessibleTree {
  /** The peer that clients were last told has the focus. */
  focusedPeer: Peer | undefined
  readonly #widget: WidgetLike
  readonly #address: Address
  /** Whether a part must stand for the widget, whose class cannot carry the value or text. */
  readonly #needsFace: boolean
  #top: Peer | undefined
  #connections: Subscription[] = []
  #isTelling = false
  #hasNews = false

  constructor(widget: WidgetLike, description: AnyDescription) {
    super(host, widget, widget.constructor.name, description)
    this.#widget = widget
    this.#address = addressOf(widget)
    this.#needsFace = !meets(typeOfInstance(this.#address), description)
  }

  #wantedRole(): GtkRole | undefined {
    if (this.#needsFace) return 'generic'
    const role = roleOfNode(this.root)
    if (role || this.root.description.name === undefined) return role
    // The role that a drawn widget inherits cannot have a name.
    return ['generic', 'widget'].includes(roleOf(this.#address)) ? 'group' : undefined
  }

  /** Works before `start` too, which may be too late for it. */
  applyRole(): void {
    const role = this.#wantedRole()
    if (!role || this.root.defunct || role === roleOf(this.#address)) return
    if (!isKnownToClients(this.#address)) return setRole(this.#address, role)
    warnOnce(
      `A change of the role of ${this.label}`,
      'is ignored by every GTK 4 up to 4.18 once clients have seen it',
    )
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
    if (minorVersion < 12) this.#repeatFocusOnActivation()
    Object.assign(this.state, { enabled: isSensitive(address), focused: hasFocus(address) })
    this.root.start()
    this.adoptFocus()
    this.applyRole()
    if (this.root.defunct) return
    if (this.root.description.bounds && !this.#needsFace) {
      warnOnce(
        'bounds on a widget itself',
        'are ignored by every GTK 4 up to 4.18; only those of its parts count',
      )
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

  /** An old GTK sends no focus event when a window becomes active, and Orca then says only the window's name. */
  #repeatFocusOnActivation(): void {
    const window = wrap(rootOf(this.#address))
    if (!window || !isA(typeOfInstance(addressOf(window)), gtkType('window'))) return
    const repeat = (): void => {
      if (this.focusedPeer && isActive(window)) tellFocus(this.focusedPeer, true)
    }
    this.#connections.push(connect(window, 'notify::is-active', ['pointer'], () => whenIdle(repeat)))
  }

  #followFocus(): void {
    const focused = hasFocus(this.#address)
    // GTK has just sent the event for the widget itself.
    if (focused && this.#top && !this.#top.passesFocusOn()) this.focusedPeer = this.#top
    if (!focused && this.focusedPeer === this.#top) this.focusedPeer = undefined
    this.setFocused(focused)
  }

  #moveFocus(): void {
    const [previous, next] = [this.focusedPeer, this.focused?.peer as Peer | undefined]
    if (previous === next) return
    this.focusedPeer = next
    if (previous && peers.get(previous.widget) === previous) tellFocus(previous, false)
    if (next) tellFocus(next, true)
  }

  #tellOnce(top: Peer): void {
    if (top.isStale) this.applyRole()
    top.updateSettings()
    const all = reconcile(top, this.root)
    if (this.#needsFace)
      WidgetRecord.of(this.#widget).moveTo((this.root.peer as Peer | undefined)?.widget ?? top.widget)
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
