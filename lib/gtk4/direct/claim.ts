// Answers for a described widget at the path that GTK has given it, and sends the widget's events.
import { descriptionOrToolkits, nameOrToolkits } from '../../adapters/dbus/accessible'
import { busEvents, emitEnd, emitProperty, mutedSignals, sendEvents, words } from '../../adapters/dbus/events'
import { settle } from '../../adapters/dbus/later'
import { reportThrown } from '../../common/faults'
import { readDescription } from '../../description/orca/help-text'
import { type ClientState, decidedStates } from '../../description/queries/states'
import type { AnyDescription } from '../../description/schema/description'
import type { Change } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { syncSize } from '../../description/tree/states'
import { AccessibleTree } from '../../description/tree/tree'
import { addressOf } from '../../gobject/addon'
import { lastOfAll } from '../../gobject/idle'
import { followRedraws } from '../../gtk/redraws'
import { update } from '../attributes/update'
import { WidgetRecord } from '../attributes/widget-record'
import type { WidgetLike } from '../toolkit'
import type { Connection } from './connection'
import { WidgetHost } from './host'

/**
 * Keeps GTK's copies of a widget's name and description the same as the description's. GTK uses them for those of the
 * widget's ancestors, and shows them in its inspector.
 */
export class Labels {
  readonly #given = new Map<'label' | 'description', string | undefined>()

  constructor(private readonly widget: WidgetLike) {}

  sync(root: AccessibleNode): void {
    this.#give('label', root.name())
    this.#give('description', readDescription(root))
  }

  /** Gives GTK a text. Where the description has none, whatever `setAccessible` set comes back. */
  #give(name: 'label' | 'description', text: string | undefined): void {
    if (text === this.#given.get(name)) return
    this.#given.set(name, text)
    update(addressOf(this.widget), [[name, text ?? WidgetRecord.find(this.widget)?.read()[name] ?? null]])
  }
}

/** Listed parts are made ahead of a client's asking only up to about this many, as they may branch without end. */
const maxPartsAhead = 2000

/**
 * Makes a node's listed parts, so that a client hears from those that it has not read: a part sends events only once it
 * exists.
 */
function makeListedParts(top: AccessibleNode): void {
  const nodes = [top]
  for (const { children } of nodes) {
    if (nodes.length > maxPartsAhead) return
    if (children?.isLazy === false && children.count() > 0)
      for (const part of children.made()) nodes.push(part)
  }
}

/** The states whose events we send, since GTK 4 leaves them out or gets them wrong. */
const syncedStates: readonly ClientState[] = ['sensitive', 'enabled', 'visible', 'showing', 'focusable']

/**
 * Our hold on a widget's path, for as long as GTK keeps it there. The tree sleeps, reading nothing, until a client asks
 * or listens.
 */
export class Claim {
  readonly #host: WidgetHost
  readonly #tree: AccessibleTree
  #isAwake = false
  #wasAsked = false
  #ownStates = new Map<ClientState, boolean>()
  /** GTK's own name and description as last sent, for when the description has the key but gives no text. */
  readonly #lastSent = { name: '', description: '' }

  constructor(
    widget: WidgetLike,
    description: AnyDescription,
    private readonly labels: Labels,
    readonly connection: Connection,
    readonly path: string,
  ) {
    this.#host = new WidgetHost(widget, connection.server, path, (node, change) => this.#notify(node, change))
    this.#tree = new AccessibleTree(this.#host, widget, widget.constructor.name, description)
    this.#mute()
    // The server outlives the widget, so it holds this claim weakly.
    connection.server.addWidget(path, Claim.#finder(new WeakRef(this)))
  }

  static #finder(claim: WeakRef<Claim>): () => AccessibleNode | undefined {
    return () => {
      const alive = claim.deref()
      return alive && alive.#rootForClient()
    }
  }

  /** The tree, or undefined while it sleeps. */
  get tree(): AccessibleTree | undefined {
    return this.#isAwake ? this.#tree : undefined
  }

  #mute(): void {
    this.connection.server.transport.claim(this.path, mutedSignals(this.#tree.root))
  }

  #rootForClient(): AccessibleNode {
    const { root } = this.#tree
    if (this.#wasAsked) return root
    this.#wasAsked = true
    this.wake()
    lastOfAll(() => makeListedParts(root))
    return root
  }

  wake(): void {
    const tree = this.#tree
    if (this.#isAwake || tree.root.defunct) return
    this.#isAwake = true
    this.#ownStates = this.#host.ownStates()
    Object.assign(tree.state, this.#hostState())
    tree.root.start()
    if (tree.root.defunct) return
    this.#mute()
    this.labels.sync(tree.root)
    followRedraws(tree)
    if (tree.state.focused) tree.setFocused(true)
  }

  #hostState(): { enabled: boolean; showing: boolean } {
    return {
      enabled: this.#ownStates.get('enabled') === true,
      showing: this.#ownStates.get('showing') === true,
    }
  }

  setFocused(focused: boolean): void {
    if (focused === this.#tree.state.focused) return
    if (this.#isAwake) this.#tree.setFocused(focused)
    else this.#tree.state.focused = focused
  }

  /** Sends the events for whatever has happened to the widget itself. */
  syncWidget(): void {
    const tree = this.tree
    if (!tree || tree.root.defunct) return
    const [before, after] = [this.#ownStates, this.#host.ownStates()]
    this.#ownStates = after
    const changed = syncedStates.filter((state) => before.get(state) !== after.get(state))
    syncSize(tree)
    if (changed.length === 0) return
    const decided = decidedStates(tree.root, tree.root.snapshot?.states ?? {})
    for (const state of changed)
      if (!decided.has(state)) busEvents.state(tree.root, state, after.get(state) === true)
    tree.setState(this.#hostState())
  }

  /**
   * Sends the event for GTK's own name or description where the described one is undefined, since GTK's event is muted.
   */
  syncLabels(): void {
    const root = this.tree?.root
    for (const key of ['name', 'description'] as const) {
      if (root?.description[key] === undefined || root.read(key, root.description[key]) !== undefined)
        continue
      const emit = (text: string): void => {
        if (
          root.defunct ||
          text === this.#lastSent[key] ||
          root.read(key, root.description[key]) !== undefined
        )
          return
        this.#lastSent[key] = text
        emitProperty(root, key, words(text))
      }
      settle(key === 'name' ? nameOrToolkits(root) : descriptionOrToolkits(root), emit, (thrown) =>
        reportThrown('Naming a widget', thrown),
      )
    }
  }

  #notify(node: AccessibleNode, change: Change): void {
    sendEvents(node, change)
    if (change.type === 'child-added' && change.child && !node.children?.isLazy) {
      const { child } = change
      lastOfAll(() => makeListedParts(child))
    }
    if (node.parent) return
    if (change.type === 'states' || change.type === 'help-text') this.#mute()
    if (change.type !== 'name' && change.type !== 'description') return
    this.#lastSent[change.type] = ''
    this.labels.sync(node)
  }

  end(): void {
    this.#tree.root.retire()
    emitEnd(this.connection.server, this.path)
    this.connection.release(this.path)
  }
}
