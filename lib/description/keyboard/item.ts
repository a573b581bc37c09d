import { isObject, maxInt } from '../../common/rules'
import { AccessibleNode, type AnyDescription, type Place, placeholder } from '../node'
import type { Role } from '../roles'
import type { States, StateValues } from '../states'
import type { Key, LazyChildren } from '../types/description'
import type { CellSpan } from '../types/table'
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
    const { key, id } = this.description
    return key ?? (this.index >= 0 && !this.parent?.isLazy && typeof id === 'string' ? id : undefined)
  }

  get #states(): States<unknown> | undefined {
    return this.node.read('states', this.description.states)
  }

  /** A plain value was checked with the rest of `states`. */
  state<Name extends keyof StateValues>(name: Name, states = this.#states): StateValues[Name] {
    const source = states?.[name]
    const value = typeof source === 'function' ? this.node.read(`states.${name}`, source) : source
    return (value ?? undefined) as StateValues[Name]
  }

  /** Undefined unless the attribute is a whole number above 0. */
  ordinal(name: 'level' | 'posinset'): number | undefined {
    const value = Number(this.node.read('attributes', this.description.attributes)?.[name])
    return Number.isInteger(value) && value > 0 ? value : undefined
  }

  #isUsableBy(states: States<unknown>): boolean {
    return !this.state('disabled', states) && !this.state('hidden', states)
  }

  get isUsable(): boolean {
    return this.#isUsableBy(this.#states ?? {})
  }

  get takesFocus(): boolean {
    const isRule = this.role === 'separator' && !this.description.value
    const states = this.#states ?? {}
    return this.#isUsableBy(states) && (this.state('focusable', states) ?? !isRule)
  }

  /** Whether it only gathers parts, which the arrows pass through as if they were its parent's. */
  get isGroup(): boolean {
    return groupRoles.includes(this.role) && this.description.children !== undefined
  }

  get isLazy(): boolean {
    return isObject(this.description.children)
  }

  get #lazy(): LazyChildren<unknown> {
    return this.description.children as LazyChildren<unknown>
  }

  get #list(): readonly AnyDescription[] {
    const source = this.description.children as AnyDescription[] | (() => AnyDescription[]) | undefined
    return (this.#listed ??=
      (typeof source === 'function' ? this.node.read('children', source) : source) ?? [])
  }

  get count(): number {
    return (this.#count ??= this.isLazy
      ? Math.min(maxInt, this.node.read('children.count', this.#lazy.count) ?? 0)
      : this.#list.length)
  }

  #part(place: Place, description: AnyDescription = placeholder): Item {
    const { node } = this
    return new Item(new AccessibleNode(node.tree, node, place, node.admit(description)), this)
  }

  /** The same object each time, so that items can be compared. */
  child(index: number): Item | undefined {
    if (index < 0 || index >= this.count) return undefined
    let child = this.#children.get(index)
    if (child) return child
    const description = this.isLazy ? this.node.read('children.at', this.#lazy.at, index) : this.#list[index]
    this.#children.set(index, (child = this.#part({ kind: 'child', index }, description)))
    return child
  }

  /**
   * A child for a pass over a million, which is not kept. Only the fields that are read of it get checked, unless
   * it has parts of its own.
   */
  skim(index: number): Item | undefined {
    if (!this.isLazy || this.#children.has(index)) return this.child(index)
    const { node } = this
    const part: unknown = node.guard('children.at()', () => this.#lazy.at.call(node.tree.owner, index))
    const item = isObject(part) ? this.#part({ kind: 'child', index }, part) : undefined
    return item && !item.description.children ? item : this.child(index)
  }

  /** Where a lazy child is now, if the description can tell. */
  indexOf(key: Key): number {
    return (this.isLazy ? this.node.read('children.indexOf', this.#lazy.indexOf, key) : undefined) ?? -1
  }

  /** As `skim`, for a place that is known to be in the table. */
  skimCell(row: number, column: number): Item | undefined {
    const { node, description } = this
    const { table } = description
    if (table?.spanAt && node.read('table.spanAt', table.spanAt, row, column)) return this.cell(row, column)
    const given: unknown = node.guard('table.cell()', () => table?.cell.call(node.tree.owner, row, column))
    const part = typeof given === 'string' ? { name: given } : given
    return isObject(part) ? this.#part({ kind: 'cell', row, column }, part) : this.cell(row, column)
  }

  size(axis: 'rows' | 'columns'): number {
    return this.node.read(`table.${axis}`, this.description.table?.[axis]) ?? 0
  }

  /** For a merged area, its top left cell. */
  cell(row: number, column: number): Item | undefined {
    const span = this.spanAt(row, column)
    if (!span) return undefined
    const part = this.node.read('table.cell', this.description.table?.cell, span.row, span.column)
    return this.#part(
      { kind: 'cell', row: span.row, column: span.column },
      typeof part === 'string' ? { name: part } : part,
    )
  }

  spanAt(row: number, column: number): CellSpan | undefined {
    if (row < 0 || column < 0 || row >= this.size('rows') || column >= this.size('columns')) return undefined
    const span = this.node.read('table.spanAt', this.description.table?.spanAt, row, column)
    const covers = (start: number, length: number, index: number): boolean =>
      index >= start && index < start + length
    const isSound = span && covers(span.row, span.rows, row) && covers(span.column, span.columns, column)
    return isSound ? span : { row, column, rows: 1, columns: 1 }
  }

  get activeIndex(): number {
    return this.node.read('activeChild', this.description.activeChild) ?? -1
  }

  get active(): Item | undefined {
    const { table } = this.description
    if (!table) return this.child(this.activeIndex)
    const position = this.node.read('table.activeCell', table.activeCell)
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
