import { inspect } from 'node:util'
import { callSafely, reportFault, watchRejection } from '../../common/faults'
import { show } from '../../common/printable'
import { explain, isObject } from '../../common/rules'
import { withholds } from '../orca/charts'
import { defaultNameOfPopup, lingersAsMenu } from '../orca/menus'
import { waitsForFocus } from '../orca/text-focus'
import {
  type CommandPath,
  type FieldPath,
  maxDepth,
  plainDescription,
  plainResult,
  resultRules,
} from '../schema/checks'
import type { AnyDescription } from '../schema/description'
import type { Role } from '../schema/roles'
import type { Children } from './children/base'
import { ChartParts } from './children/chart'
import { LazyParts } from './children/lazy'
import { ListedParts } from './children/listed'
import { TableParts } from './children/table'
import type { Change } from './host'
import { isPopupPlace, type Place } from './places'
import { createPopup, refreshPopup } from './popups'
import { placeholder } from './reader'
import { Snapshot } from './snapshot'
import { TextModel } from './text/model'
import type { AccessibleTree } from './tree'

const defaultRoles: Partial<Record<Place['kind'], Role>> = {
  cell: 'gridcell',
  'row-header': 'rowheader',
  'column-header': 'columnheader',
  caption: 'caption',
  summary: 'label',
}

type Result<Source> = Source extends (...args: never[]) => infer Value ? Value : Source

/** One described object. Every call to the author's code goes through `read`, `run` or `guard`. */
export class AccessibleNode {
  /** The ATK adapter's object for this node. It and the node keep each other alive. */
  atkObject: object | undefined
  /** The number that ends a part's path, once the D-Bus adapter has named the part to a client. */
  busId: number | undefined
  /** The widget that represents this node in GTK 4's fallback. */
  proxyWidget: object | undefined
  defunct = false
  description: AnyDescription
  readonly depth: number
  text: TextModel | undefined
  children: Children | undefined
  /** The popup that it has open. */
  popup: AccessibleNode | undefined
  /** The children that a work-around keeps outside its parts. They are retired with it. */
  attached: Set<AccessibleNode> | undefined
  /** The node's fields as of the last refresh. */
  snapshot: Snapshot | undefined
  /** The tree's generation when it was last brought up to date. */
  checkedAt: number
  /** Whether the node is in a long collection, where a refresh may skip it and clients are asked not to cache it. */
  readonly isTransient: boolean
  /** Whether clients were told to stop caching it, as it changes more often than its events can be sent. */
  isUncached = false
  /** When a client last asked about it, if it is transient. */
  usedAt: number | undefined

  constructor(
    readonly tree: AccessibleTree,
    readonly parent: AccessibleNode | undefined,
    public place: Place,
    description: AnyDescription,
  ) {
    this.description = description
    this.depth = parent ? parent.depth + 1 : 0
    this.checkedAt = tree.generation
    this.isTransient =
      parent !== undefined &&
      !isPopupPlace(place) &&
      (parent.isTransient || parent.children?.areTransient === true)
  }

  /** Takes the first reading, against which changes are found. */
  start(): this {
    if (!this.snapshot && !this.isTransient) this.tree.solidCount++
    this.text = this.description.text && new TextModel(this)
    this.children = createChildren(this)
    this.snapshot = new Snapshot(this)
    this.popup = createPopup(this)
    if (!this.parent) this.tree.errorMessages.start()
    if (!this.parent) this.tree.remarks.start()
    this.tree.relations.add(this)
    this.tree.live.add(this)
    return this
  }

  /** A child's description in plain form, or the placeholder if it would form a cycle or nest too deep. */
  checkPart(given: AnyDescription): AnyDescription {
    if (given === placeholder) return given
    const description = plainDescription(given)
    if (this.depth >= maxDepth)
      this.fault('children', `children are nested past the limit of ${maxDepth} levels`)
    else if (this.#descendsFrom(description))
      this.fault('children', 'children form a cycle: a part is its own ancestor')
    else return description
    return placeholder
  }

  createChild(place: Place, description: AnyDescription): AccessibleNode {
    return this.createUnstarted(place, this.checkPart(description)).start()
  }

  /**
   * Makes a node from the result of `checkPart`. Until it is started it can be read, but has no parts and emits no
   * events.
   */
  createUnstarted(place: Place, description: AnyDescription): AccessibleNode {
    return new AccessibleNode(this.tree, this, place, description)
  }

  #descendsFrom(description: AnyDescription): boolean {
    return (
      this.description === description ||
      (this.parent !== undefined && this.parent.#descendsFrom(description))
    )
  }

  /** A field's value, or undefined if it has none or is at fault. */
  read<Source>(
    path: FieldPath,
    source: Source,
    first?: unknown,
    second?: unknown,
  ): NonNullable<Result<Source>> | undefined {
    if (source === undefined || source === null || this.defunct) return undefined
    // A plain number was checked with its description, and unlike an object it cannot have changed since.
    if (typeof source === 'number') return source as NonNullable<Result<Source>>
    const isFunction = typeof source === 'function'
    try {
      const value = plainResult(path, isFunction ? source.call(this.tree.owner, first, second) : source)
      const found = resultRules.get(path)?.(value)
      if (!found) return (value ?? undefined) as NonNullable<Result<Source>> | undefined
      if (value instanceof Promise) value.catch(() => undefined)
      this.fault(path, explain(path, found, isFunction))
    } catch (thrown) {
      this.fault(path, `${path}() threw ${show(thrown)}`, thrown)
    }
    return undefined
  }

  /** Runs one of the author's commands for a client, and says whether it was done. */
  run<Args extends unknown[]>(
    path: CommandPath,
    command: ((...args: Args) => unknown) | undefined,
    ...args: Args
  ): boolean {
    if (!command) return false
    const done = this.guard(`${path}()`, () => {
      const result = command.apply(this.tree.owner, args)
      watchRejection(`${this.tree.label}: ${path}()`, result)
      if (result instanceof Promise) refreshWhenSettled(this.tree, result)
      return result !== false
    })
    this.tree.followCommand()
    return done ?? false
  }

  /** Runs code that depends on the author's, giving undefined if it throws. */
  guard<Value>(what: string, work: () => Value): Value | undefined {
    if (this.defunct) return undefined
    try {
      return work()
    } catch (thrown) {
      this.fault(what, `${what} threw ${show(thrown)}`, thrown)
      return undefined
    }
  }

  /** Reports a fault, once for all the parts of one kind, since a million cells share one faulty function. */
  fault(path: string, sentence: string, cause?: unknown): void {
    const { label, id } = this.tree
    const { role } = this.description
    const kind = typeof role === 'string' ? role : (defaultRoles[this.place.kind] ?? '')
    const subject = this.parent ? `${label}, in ${this.#address()}` : label
    reportFault(`${id} ${this.parent ? kind : 'root'} ${path}`, `${subject}: ${sentence}`, cause)
  }

  #address(): string {
    const { place, parent } = this
    const above = parent?.parent ? `${parent.#address()}.` : ''
    if (place.kind === 'child') return `${above}children[${place.index}]`
    if (place.kind === 'cell') return `${above}cell(${place.row}, ${place.column})`
    return `${above}${place.kind}${'index' in place ? `(${place.index})` : ''}`
  }

  /** The author's role. Undefined for a widget that keeps its toolkit's role. */
  role(): Role | undefined {
    const role = this.read('role', this.description.role) ?? defaultRoles[this.place.kind]
    return role ?? (this.parent ? 'unknown' : undefined)
  }

  name(): string | undefined {
    const own = this.read('name', this.description.name)
    return own || (this.#tooltipAsName() ?? own ?? defaultNameOfPopup(this))
  }

  /** A part that has no other words goes by its tooltip. A widget does not, as its toolkit may give it a name. */
  #tooltipAsName(): string | undefined {
    const { tooltip, text, children, relations } = this.description
    if (!tooltip || !this.parent || text || children) return undefined
    return this.read('relations', relations)?.labelledBy ? undefined : this.read('tooltip', tooltip)
  }

  id(): string | undefined {
    return this.read('id', this.description.id)
  }

  locale(): string | undefined {
    return this.read('locale', this.description.locale) ?? this.parent?.locale()
  }

  /** The index among its parent's parts. -1 if it is not one of them, or if the index does not fit 32 bits. */
  index(): number {
    return this.defunct ? -1 : (this.parent?.children?.indexOf(this) ?? -1)
  }

  notify(change: Change): void {
    if (this.defunct || withholds(this, change)) return
    this.tree.remarks.prepare(this, change)
    this.tree.send(this, change)
    this.tree.live.record(this, change)
    this.tree.staleTables.record(this, change)
  }

  /** Tells clients, once, to stop caching it. */
  stopCaching(): void {
    if (this.isUncached) return
    this.isUncached = true
    this.notify({ type: 'transient' })
  }

  /** Notifies the host of whatever now reads differently, here and in every watched part. */
  refresh(): void {
    if (this.defunct) return
    this.checkedAt = this.tree.generation
    const waits = waitsForFocus(this)
    if (waits) this.tree.waitingForFocus.push(this)
    else this.text?.refresh()
    this.snapshot?.refresh()
    this.tree.errorMessages.checkLater(this)
    if (!waits) this.children?.refresh()
    refreshPopup(this)
  }

  /** Does the part of a refresh that has waited for the focus. */
  refreshContent(): void {
    this.text?.refresh()
    this.snapshot?.refresh()
    this.children?.refresh()
  }

  /** Takes the node and its parts out of use. None of the author's functions runs for them again. */
  retire(): void {
    if (this.defunct || lingersAsMenu(this)) return
    this.defunct = true
    for (const child of this.children?.made() ?? []) child.retire()
    for (const extra of [this.popup, ...(this.attached ?? [])]) extra?.retire()
    if (this.snapshot && !this.isTransient) this.tree.solidCount--
    this.description = placeholder
    this.text = this.children = this.popup = this.snapshot = undefined
    this.tree.relations.forget(this)
    this.tree.send(this, { type: 'defunct' })
  }
}

function createChildren(node: AccessibleNode): Children | undefined {
  const { table, chart, children, text } = node.description
  if (chart) return new ChartParts(node)
  if (table) return new TableParts(node)
  if (isObject(children)) return new LazyParts(node)
  return children || text?.links ? new ListedParts(node) : undefined
}

/** How often a command's promise is polled, in milliseconds. */
const pollInterval = 50

/** Whether a promise is pending. `inspect` is the only way to learn that without a callback. */
const isPending = (promise: Promise<unknown>): boolean =>
  /^[^{]*\{\s*<pending>/.test(inspect(promise, { depth: 0, customInspect: false }))

/** Refreshes the tree once the promise is fulfilled or rejected. */
function refreshWhenSettled(tree: AccessibleTree, promise: Promise<unknown>): void {
  let isDone = false
  const finish = (): void => {
    if (isDone) return
    isDone = true
    callSafely(`${tree.label}: changed`, () => tree.followCommand())
  }
  promise.then(finish, finish)

  // Inside a main loop that a promise's callback began, such as a dialog's, no other callback runs. So we poll there.
  let isStalled = true
  queueMicrotask(() => (isStalled = false))
  const poll = (): void => {
    if (!isStalled || tree.root.defunct) return
    if (isPending(promise)) tree.host.wait(pollInterval, poll)
    else finish()
  }
  tree.host.wait(pollInterval, poll)
}
