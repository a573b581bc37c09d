import { isObject } from '../../common/rules'
import { headerRow } from '../schema/cells'
import { plainDescription } from '../schema/checks'
import type { AnyDescription, Key } from '../schema/description'
import { maxShortList } from '../schema/interfaces'
import type { Role } from '../schema/roles'
import type { States, StateValues } from '../schema/states'
import type { CellPosition } from '../schema/table'
import { findModal } from '../tree/modal'
import type { AccessibleNode } from '../tree/node'
import { type Axis, isPopupPlace, type Place } from '../tree/places'
import { holdsFocus, readPopup } from '../tree/popups'
import {
  explicitKeyOf,
  isSpatial,
  isUsable,
  placeholder,
  readActiveCell,
  readActiveIndex,
  readCellPlace,
  readLazyChild,
  readLazyCount,
  readListed,
  readListedPart,
  readState,
  readTablePart,
  readTableSize,
  skimCell,
  skimLazyChild,
} from '../tree/reader'
import { readText } from '../tree/readings'
import { explainMissing, holdsItemsOf, isGroupRole } from './needs'

/**
 * The widget or one of its parts, as seen during one key press. Its node is never started, so an item reads only the
 * fields that are asked for, emits no events, and leaves nothing behind.
 */
export class Item {
  readonly role: Role | undefined
  #children: Map<number, Item> | undefined
  #listed: readonly AnyDescription[] | undefined
  #count: number | undefined
  #popup: Item | undefined
  #modal: { generation: number; index: number | undefined } | undefined

  constructor(
    readonly node: AccessibleNode,
    readonly parent?: Item,
  ) {
    this.role = node.role()
  }

  get description(): AnyDescription {
    return this.node.description
  }

  /** The index among its parent's children, or -1 for the widget and for a cell. */
  get index(): number {
    return this.node.place.kind === 'child' ? this.node.place.index : -1
  }

  /** A cell's row and column. A column's header is in row -1. */
  get position(): CellPosition {
    const { place } = this.node
    if (place.kind === 'column-header') return { row: headerRow, column: place.index }
    return place.kind === 'cell' ? { row: place.row, column: place.column } : { row: 0, column: 0 }
  }

  /** The items from the widget down to this one. */
  get lineage(): Item[] {
    return [...(this.parent?.lineage ?? []), this]
  }

  /** The places that lead to this item, by which `find` gets it again in a later key press. */
  get path(): Place[] {
    return this.lineage.slice(1).map(({ node }) => node.place)
  }

  /** The name, or else the text. */
  get label(): string {
    return this.node.name() ?? readText(this.node) ?? ''
  }

  /** The key that identifies the part as it moves, by the same rule as in the tree. */
  get key(): Key | undefined {
    return this.index >= 0 && !this.parent?.isLazy ? explicitKeyOf(this.description) : this.description.key
  }

  get #states(): States<unknown> | undefined {
    return this.node.read('states', this.description.states)
  }

  state<Name extends keyof StateValues>(name: Name): StateValues[Name] {
    return readState(this.node, this.#states, name)
  }

  get isUsable(): boolean {
    return isUsable(this.node, this.#states)
  }

  get isFocusable(): boolean {
    const isDivider = this.role === 'separator' && !this.description.value
    const states = this.#states
    return isUsable(this.node, states) && (readState(this.node, states, 'focusable') ?? !isDivider)
  }

  /** Whether the item only groups other parts, which the arrows treat as its parent's. */
  get isGroup(): boolean {
    return isGroupRole(this.role) && this.description.children !== undefined
  }

  /** Whether the item is a group or a list inside a picture or a board, such as a column of cards. */
  get holdsItems(): boolean {
    return holdsItemsOf(this.role, this.description)
  }

  get isSpatial(): boolean {
    return isSpatial(this.node)
  }

  /** Whether the item is a group or a list whose parts a spatial container around it navigates. */
  get isInPicture(): boolean {
    const { parent } = this
    return !!parent && this.index >= 0 && this.holdsItems && (parent.isSpatial || parent.isInPicture)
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

  /** Gives the same object each time for an index, so that items can be compared. */
  child(index: number): Item | undefined {
    if (index < 0 || index >= this.count) return undefined
    let child = (this.#children ??= new Map()).get(index)
    if (child) return child
    const { node } = this
    const description = this.isLazy ? readLazyChild(node, index) : readListedPart(node, this.#list, index)
    this.#children.set(index, (child = this.#part({ kind: 'child', index }, description)))
    return child
  }

  /** Reads a child cheaply, for a loop over a million. The item is not cached, unless it has parts of its own. */
  skim(index: number): Item | undefined {
    const part = this.#children?.has(index) ? undefined : this.#skimDescription(index)
    return part && !part.children ? this.#part({ kind: 'child', index }, part) : this.child(index)
  }

  #skimDescription(index: number): AnyDescription | undefined {
    if (this.isLazy) return skimLazyChild(this.node, index)
    const part = this.count > maxShortList ? this.#list[index] : undefined
    return isObject(part) ? plainDescription(part) : undefined
  }

  /** Reads a cell cheaply, as `skim` does a child. The position must be inside the table. */
  skimCell(row: number, column: number): Item | undefined {
    const part = skimCell(this.node, row, column)
    return part ? this.#part({ kind: 'cell', row, column }, part) : this.cell(row, column)
  }

  size(axis: Axis): number {
    return readTableSize(this.node, axis)
  }

  /** The cell at a position. For a merged area, that is its top left cell. */
  cell(row: number, column: number): Item | undefined {
    const place = readCellPlace(this.node, row, column)
    return place && this.#part(place, readTablePart(this.node, place))
  }

  header(column: number): Item | undefined {
    const place = { kind: 'column-header', index: column } as const
    const description = readTablePart(this.node, place)
    return description && this.#part(place, description)
  }

  /** The index of the child that leads to the focus, or -1. A modal part comes before `activeChild`. */
  get activeIndex(): number {
    const { generation } = this.node.tree
    if (this.#modal?.generation !== generation)
      this.#modal = { generation, index: this.isLazy ? undefined : findModal(this.node, this.#list) }
    return this.#modal.index ?? readActiveIndex(this.node)
  }

  /** The described popup that the item has open. */
  get popup(): Item | undefined {
    const opened = readPopup(this.node)
    return opened && (this.#popup ??= this.#part({ kind: opened.kind }, opened.description))
  }

  /** Whether the item has a text that the user can change. */
  get isEditable(): boolean {
    return this.description.text?.replace !== undefined && !this.state('readonly')
  }

  get isPopup(): boolean {
    return isPopupPlace(this.node.place)
  }

  /** The popup or the part that leads to the focus. */
  get active(): Item | undefined {
    const { popup } = this
    return popup && (holdsFocus(popup.node) || popup.active) ? popup : this.activePart
  }

  /** This item and its active parts, down to the focus. */
  get chain(): Item[] {
    const chain: Item[] = [this]
    for (let item = this.active; item; item = item.active) chain.push(item)
    return chain
  }

  get activePart(): Item | undefined {
    if (!this.description.table) return this.child(this.activeIndex)
    const position = readActiveCell(this.node)
    return (
      position &&
      (position.row === headerRow ? this.header(position.column) : this.cell(position.row, position.column))
    )
  }

  /** The part at a path from the widget. */
  find(path: readonly Place[]): Item | undefined {
    const down = (item: Item | undefined, place: Place): Item | undefined => {
      if (place.kind === 'cell') return item?.cell(place.row, place.column)
      if (place.kind === 'column-header') return item?.header(place.index)
      return place.kind === 'child' ? item?.child(place.index) : item?.popup
    }
    return path.reduce(down, this.lineage[0])
  }

  /** Reads what is at this item's path now, since a command may have changed it. */
  reread(): Item | undefined {
    return new Item(this.node.tree.root).find(this.path)
  }

  /** Reports a fault: a key needs something that the description does not have. */
  reportMissing(what: string): false {
    this.node.fault(`keyboard ${what}`, `the description ${explainMissing(this.role, what)}`)
    return false
  }
}
