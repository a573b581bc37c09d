import { noteChange } from '../../common/watched-widget'
import { FocusTrail } from '../orca/duplicates'
import { ErrorMessages } from '../orca/error-messages'
import { Remarks } from '../orca/remarks'
import { StaleTables } from '../orca/table-cache'
import type { AnyDescription } from '../schema/description'
import { type Host, noHost } from './host'
import { LiveRegions } from './live'
import { AccessibleNode } from './node'
import { holdsFocus } from './popups'
import { placeholder } from './reader'
import { RelationIndex } from './relations'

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
  #busy = false
  #stale = false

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
    this.refresh()
  }

  /** Sends the events for whatever now reads differently, after those of `report` if it is given. */
  refresh(report?: () => void): void {
    noteChange(this.owner)
    this.#stale = true
    if (this.#busy) return report?.()
    this.#busy = true
    try {
      report?.()
      for (let pass = 0; this.#stale && pass < maxPasses; pass++) {
        this.#stale = false
        this.generation++
        this.root.refresh()
        this.errorMessages.sync()
        this.#moveFocus()
        for (const node of this.waitingForFocus.splice(0)) node.refreshContent()
        this.remarks.sync()
        this.staleTables.sync()
      }
      this.live.sync()
    } finally {
      this.#busy = false
    }
  }

  protected activePartOf(node: AccessibleNode): AccessibleNode | undefined {
    const { popup } = node
    return popup && (holdsFocus(popup) || this.activePartOf(popup)) ? popup : node.children?.active()
  }

  protected findFocus(): AccessibleNode | undefined {
    let next = this.state.focused && !this.root.defunct ? this.root : undefined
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
    this.setState({ focused })
  }

  #moveFocus(): void {
    const previous = this.focused
    const next = this.findFocus()
    if (next === previous) return
    this.focused = next
    if (previous) this.focusTrail.leave(previous)
    previous?.notify({ type: 'focus', focused: false })
    next?.notify({ type: 'focus', focused: true })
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
    for (const child of [...(node.children?.made() ?? []), ...(node.popup ? [node.popup] : [])]) {
      const found = this.find(target, make, child)
      if (found) return found
    }
    return undefined
  }
}

/** A substitute for any node that has gone. It gives the empty answer to everything, and keeps nothing else alive. */
export const goneNode: AccessibleNode = new AccessibleTree(noHost, undefined, '', placeholder).root
goneNode.defunct = true
