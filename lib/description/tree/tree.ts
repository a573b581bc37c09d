import { noteChange } from '../../common/watched-widget'
import { FocusTrail, speakIfIgnored } from '../orca/duplicates'
import { ErrorMessages } from '../orca/error-messages'
import { Remarks } from '../orca/remarks'
import { StaleTables } from '../orca/table-cache'
import { delayOfFocus, noteTextEvent } from '../orca/text-focus'
import type { AnyDescription } from '../schema/description'
import { longListOf } from './children/listed'
import { Cacheable } from './children/watched'
import { type Change, type Host, noHost } from './host'
import { isMoving } from './key-moves'
import { LiveRegions } from './live'
import { AccessibleNode } from './node'
import { holdsFocus } from './popups'
import { placeholder } from './reader'
import { RelationIndex } from './relations'
import { HeldChanges } from './streams/held'
import { Pacer } from './streams/pacer'

/** What the toolkit knows about the widget, and its parts inherit. */
interface HostState {
  focused: boolean
  enabled: boolean
  showing: boolean
}

/** How often one refresh repeats. An event's handler may change the widget, but one that always does must not loop. */
const maxPasses = 4

const descriptionIds = new WeakMap<object, number>()
let lastId = 0

/** A widget's description and the parts made from it so far. */
export class AccessibleTree {
  readonly root: AccessibleNode
  /** Identifies the description, so that all the widgets that have it share their fault reports. */
  readonly id: number
  readonly state: HostState = { focused: false, enabled: true, showing: true }
  readonly live = new LiveRegions(this)
  readonly relations: RelationIndex = new RelationIndex(this)
  readonly errorMessages: ErrorMessages = new ErrorMessages(this)
  readonly focusTrail = new FocusTrail()
  readonly remarks: Remarks = new Remarks(this)
  readonly staleTables = new StaleTables()
  /** The nodes whose text this refresh reads once the focus has moved. */
  readonly waitingForFocus: AccessibleNode[] = []
  /** The one node that has the focus, while the widget does. */
  focused: AccessibleNode | undefined
  /** Counts refreshes. Caches are valid for one generation. */
  generation = 0
  readonly cacheable = new Cacheable()
  /** How many nodes are not transient, so that every refresh reads them. */
  solidCount = 0
  readonly #pacer: Pacer = new Pacer(this, () => this.#whileBusy(() => this.#held.releaseAll()))
  readonly #held = new HeldChanges((node, change) => this.#deliver(node, change))
  #busy = false
  /** Whether the widget has changed since it was last read. */
  #isBehind = false
  /** Whether the widget is gaining or losing the focus. */
  #isPassingFocus = false
  /** Whether it has the focus, but clients are not to know that yet. */
  #isFocusDelayed = false
  #sentCount = 0

  /** `owner` is `this` in the author's functions, and `label` names it in errors. Call `root.start()` next. */
  constructor(
    readonly host: Host,
    readonly owner: unknown,
    readonly label: string,
    description: AnyDescription,
  ) {
    this.id = descriptionIds.get(description) ?? ++lastId
    descriptionIds.set(description, this.id)
    this.root = new AccessibleNode(this, undefined, { kind: 'root' }, description)
  }

  /** Whether events are being emitted. Queries must then answer as the events so far imply, and not refresh. */
  get busy(): boolean {
    return this.#busy
  }

  setState(state: Partial<HostState>): void {
    Object.assign(this.state, state)
    noteChange(this.owner)
    this.refresh()
  }

  /** Whether the widget is changing so often that its events are held, and joined. */
  get isStreaming(): boolean {
    return this.#pacer.isStreaming
  }

  /** Sends the events for whatever now reads differently, after those of `report` if it is given. It never waits. */
  refresh(report?: () => void): void {
    this.#isBehind = true
    if (this.#busy) return report?.()
    this.#whileBusy(() => {
      report?.()
      this.#read()
      this.live.sync()
      this.#held.release({ keepsContents: this.#isPassingFocus || this.#isFocusDelayed })
    })
    this.afterSending?.()
  }

  /** Called once a refresh has sent its events. */
  protected afterSending?(): void

  /** Shows what a command has done, to clients and on the screen. */
  followCommand(): void {
    noteChange(this.owner)
    this.#pacer.noteCommand()
    this.refresh()
    if (!this.root.defunct) this.host.redraw?.(this.root)
  }

  /** Refreshes, unless the widget is streaming. Then it is read when a client asks, or when events are next due. */
  changed(report?: () => void): void {
    // A key that moves an item has yet to take the focus along.
    if (isMoving(this.owner) && !report) return this.drawn()
    if (this.#busy || this.#pacer.admit()) return this.refresh(report)
    if (report) this.#whileBusy(report)
    this.#isBehind = true
    this.#pacer.putOff()
  }

  /** Does what `changed` does for a widget that is being drawn, so that none of the author's code runs inside that. */
  drawn(): void {
    this.#isBehind = true
    if (this.#pacer.admit()) this.#pacer.readSoon()
    else this.#pacer.putOff()
  }

  /** Reads a widget that has changed, for a client that is asking. A stream's events still wait for their time. */
  catchUp(): void {
    if (this.#isBehind && !this.#busy) this.#whileBusy(() => this.#read({ isForQuery: true }))
  }

  #whileBusy(work: () => void): void {
    const wasBusy = this.#busy
    this.#busy = true
    try {
      work()
    } finally {
      this.#busy = wasBusy
      this.#pacer.noteSent(this.#sentCount)
      this.#sentCount = 0
    }
  }

  /** A query can come on every frame, so it leaves what is only spoken to the refresh that follows. */
  #read({ isForQuery = false } = {}): void {
    for (let pass = 0; this.#isBehind && pass < maxPasses; pass++) {
      this.#isBehind = false
      this.generation++
      this.root.refresh()
      this.errorMessages.sync()
      const hasMoved = this.#moveFocus()
      for (const node of this.waitingForFocus.splice(0)) node.refreshContent()
      if (hasMoved || !isForQuery) this.remarks.sync()
      this.staleTables.sync()
    }
    this.#isBehind = false
  }

  /** Gives the host a change, or holds it if the widget is streaming. */
  send(node: AccessibleNode, change: Change): void {
    if (node === this.root && node.defunct) this.#held.releaseAll()
    else if (this.isStreaming && change.type !== 'transient') return this.#held.add(node, change)
    this.#deliver(node, change)
  }

  #deliver(node: AccessibleNode, change: Change): void {
    // Hardly any client listens for bounds, and they are nobody's answer.
    if (change.type !== 'bounds') this.#sentCount++
    this.host.notify(node, change)
    noteTextEvent(node, change)
    if (change.type === 'value') speakIfIgnored(node, change.before, change.after)
  }

  protected activePartOf(node: AccessibleNode): AccessibleNode | undefined {
    const { popup } = node
    return popup && (holdsFocus(popup) || this.activePartOf(popup)) ? popup : node.children?.active()
  }

  protected findFocus(): AccessibleNode | undefined {
    let next = this.state.focused && !this.#isFocusDelayed && !this.root.defunct ? this.root : undefined
    for (let child = next; child; child = this.activePartOf(child)) next = child
    return next
  }

  /** Whether a node has the focus, or lies around the one that does. */
  hasFocusWithin(node: AccessibleNode): boolean {
    for (let above = this.focused; above; above = above.parent) if (above === node) return true
    return false
  }

  /** Finds the focus of a tree that has just started, with no event. */
  adoptFocus(): void {
    this.focused = this.findFocus()
  }

  /** Records that the widget gained or lost the focus. A gain always emits an event, even if the tree knew of it. */
  setFocused(focused: boolean): void {
    if (focused) this.focused = undefined
    const delay = focused && !this.state.focused ? delayOfFocus(this) : 0
    if (delay > 0) {
      this.#isFocusDelayed = true
      this.host.wait(delay, () => {
        this.#isFocusDelayed = false
        if (this.state.focused && !this.root.defunct) this.setFocused(true)
      })
    }
    this.#isPassingFocus = true
    try {
      this.setState({ focused })
    } finally {
      this.#isPassingFocus = false
    }
  }

  #moveFocus(): boolean {
    const previous = this.focused
    const next = this.findFocus()
    if (next === previous) return false
    this.focused = next
    if (previous) this.focusTrail.leave(previous)
    previous?.notify({ type: 'focus', focused: false })
    next?.notify({ type: 'focus', focused: true })
    return true
  }

  /** Moves the focus to a node, as a client asks. */
  focus(node: AccessibleNode): boolean {
    if (node.defunct || !this.state.enabled) return false
    for (let child = node; child.parent; child = child.parent) {
      const isActive = child === child.parent.popup || this.activePartOf(child.parent) === child
      if (!isActive && !child.parent.children?.activate(child)) return false
    }
    return this.host.grabFocus()
  }

  /** Finds a part by its id or description, among those that exist. With `make`, listed parts are made first. */
  find(target: string | object, make: boolean, node = this.root): AccessibleNode | undefined {
    if (typeof target === 'string' ? node.id() === target : node.description === target) return node
    if (make) node.children?.count()
    const long = longListOf(node)
    const partAt = (index: number): AccessibleNode | undefined =>
      make ? long?.at(index) : long?.madeAt(index)
    const listed = long && partAt(long.listing.indexOf(target))
    if (listed) return listed
    const parts =
      long?.listing.holders().flatMap((index) => partAt(index) ?? []) ?? node.children?.made() ?? []
    for (const child of node.popup ? [...parts, node.popup] : parts) {
      const found = this.find(target, make, child)
      if (found) return found
    }
    return undefined
  }
}

/** A substitute for any node that has gone. It gives the empty answer to everything, and keeps nothing else alive. */
export const goneNode: AccessibleNode = new AccessibleTree(noHost, undefined, '', placeholder).root
goneNode.defunct = true
