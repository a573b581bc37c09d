import { isObject } from '../../common/rules'
import type { AnyDescription, Key } from '../schema/description'
import type { Role } from '../schema/roles'
import type { States, StateValues } from '../schema/states'
import type { CellSpan } from '../schema/table'
import type { AccessibleNode } from '../tree/node'
import type { Axis, Place } from '../tree/places'
import {
  explicitKeyOf,
  isUsable,
  lazySourceOf,
  placeholder,
  readActiveCell,
  readActiveIndex,
  readLazyChild,
  readLazyCount,
  readListed,
  readOrdinal,
  readSpan,
  readState,
  readTablePart,
  readTableSize,
  skimCell,
  skimLazyChild,
} from '../tree/reader'
import { complaintOf } from './needs'

const groupRoles: readonly unknown[] = ['group', 'grouping', 'radiogroup', 'generic', 'none', 'presentation']

/**
 * The widget or a part, as one key press sees it. Its node is never started, so looking at it reads only what is
 * asked for, tells no client, and leaves nothing behind.
 */
export class Item {
  readonly role: Role | undefined
  readonly #children = new Map<number, Item>()
  #listed: readonly AnyDescription[] | undefined
  #count: number | undefined

  constructor(
    readonly node: AccessibleNode,
    readonly parent?: Item,
  ) {
    this.role = node.role()
  }

  get description(): AnyDescription {
    return this.node.description
  }

  /** -1 for the widget and for a cell. */
  get index(): number {
    return this.node.place.kind === 'child' ? this.node.place.index : -1
  }

  /** From the widget down to this. */
  get lineage(): Item[] {
    return [...(this.parent?.lineage ?? []), this]
  }

  /** Finds it again in a later key press. */
  get path(): Place[] {
    return this.lineage.slice(1).map(({ node }) => node.place)
  }

  /** What a user knows it by. */
  get label(): string {
    return this.node.name() ?? this.node.read('text.get', this.description.text?.get) ?? ''
  }

  /** What keeps its identity when it moves, as for clients. */
  get key(): Key | undefined {
    return this.index >= 0 && !this.parent?.isLazy ? explicitKeyOf(this.description) : this.description.key
  }

  get #states(): States<unknown> | undefined {
    return this.node.read('states', this.description.states)
  }

  state<Name extends keyof StateValues>(name: Name): StateValues[Name] {
    return readState(this.node, this.#states, name)
  }

  ordinal(name: 'level' | 'posinset'): number | undefined {
    return readOrdinal(this.node, this.description, name)
  }

  get isUsable(): boolean {
    return isUsable(this.node, this.#states)
  }

  get takesFocus(): boolean {
    const isRule = this.role === 'separator' && !this.description.value
    const states = this.#states
    return isUsable(this.node, states) && (readState(this.node, states, 'focusable') ?? !isRule)
  }

  /** Whether it only gathers parts, which the arrows pass through as if they were its parent's. */
  get isGroup(): boolean {
    return groupRoles.includes(this.role) && this.description.children !== undefined
  }

  get isLazy(): boolean {
    return isObject(this.description.children)
  }

  get #list(): readonly AnyDescription[] {
    return (this.#listed ??= readListed(this.node) ?? [])
  }

  get count(): number {
    return (this.#count ??= this.isLazy ? readLazyCount(this.node) : this.#list.length)
  }

  #part(place: Place, description: AnyDescription = placeholder): Item {
    return new Item(this.node.createUnstarted(place, description), this)
  }

  /** The same object each time, so that items can be compared. */
  child(index: number): Item | undefined {
    if (index < 0 || index >= this.count) return undefined
    let child = this.#children.get(index)
    if (child) return child
    const { node } = this
    const description = this.isLazy
      ? readLazyChild(node, index)
      : node.admit(this.#list[index] ?? placeholder)
    this.#children.set(index, (child = this.#part({ kind: 'child', index }, description)))
    return child
  }

  /** A child for a pass over a million. It is not kept, unless it has parts of its own. */
  skim(index: number): Item | undefined {
    const part = this.isLazy && !this.#children.has(index) ? skimLazyChild(this.node, index) : undefined
    return part && !part.children ? this.#part({ kind: 'child', index }, part) : this.child(index)
  }

  /** Where a lazy child is now, if the description can tell. */
  indexOf(key: Key): number {
    const { node } = this
    return (this.isLazy ? node.read('children.indexOf', lazySourceOf(node).indexOf, key) : undefined) ?? -1
  }

  /** As `skim`, for a place that is known to be in the table. */
  skimCell(row: number, column: number): Item | undefined {
    const part = skimCell(this.node, row, column)
    return part ? this.#part({ kind: 'cell', row, column }, part) : this.cell(row, column)
  }

  size(axis: Axis): number {
    return readTableSize(this.node, axis)
  }

  /** For a merged area, its top left cell. */
  cell(row: number, column: number): Item | undefined {
    const span = this.spanAt(row, column)
    const place = span && ({ kind: 'cell', row: span.row, column: span.column } as const)
    return place && this.#part(place, readTablePart(this.node, place))
  }

  spanAt(row: number, column: number): CellSpan | undefined {
    return readSpan(this.node, row, column)
  }

  get activeIndex(): number {
    return readActiveIndex(this.node)
  }

  get active(): Item | undefined {
    if (!this.description.table) return this.child(this.activeIndex)
    const position = readActiveCell(this.node)
    return position && this.cell(position.row, position.column)
  }

  /** The part at a path from the widget. */
  find(path: readonly Place[]): Item | undefined {
    const down = (item: Item | undefined, place: Place): Item | undefined =>
      place.kind === 'cell'
        ? item?.cell(place.row, place.column)
        : item?.child('index' in place ? place.index : -1)
    return path.reduce(down, this.lineage[0])
  }

  /** What is in this place now, for after a command. */
  reread(): Item | undefined {
    return new Item(this.node.tree.root).find(this.path)
  }

  /** Reports that a key needed what the description lacks. */
  lacks(what: string): false {
    this.node.fault(`keyboard ${what}`, `the description ${complaintOf(this.role, what)}`)
    return false
  }
}
