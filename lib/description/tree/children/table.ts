import { maxInt } from '../../../common/rules'
import { CellMoves, mayBeCalendar } from '../../orca/calendars'
import { hasChangingContext, speakIfCheckIgnored, withToggle } from '../../orca/cells'
import type { Rows } from '../../orca/reordering'
import { mayOmitRowHeaders } from '../../orca/row-headers'
import { SortAnnouncer } from '../../orca/sort-order'
import { headerRow, isCellRole } from '../../schema/cells'
import type { AnyDescription } from '../../schema/description'
import { haveSameInterfaces } from '../../schema/interfaces'
import type { StateValues } from '../../schema/states'
import type { CellPosition, CellSpan, TableChange, TableDescription } from '../../schema/table'
import type { AccessibleNode } from '../node'
import { axes, type Axis, keyOf, lineOf, type Place, positionAt, shiftedPlace } from '../places'
import {
  hasLine,
  readActiveCell,
  readCellPlace,
  readSelectedLines,
  readSpan,
  readTablePart,
  readTableSize,
  skimCell,
} from '../reader'
import { isSortable, withSorting } from '../sorting'
import { isOperable } from '../states'
import { Children } from './base'
import { IndexList, withIndex } from './index-list'
import { KeySearch, type Size } from './moves'
import { WeakParts } from './watched'

/** How many row or column descriptions that clients have read are watched for changes. */
const watchedDescriptions = 256

/** A table's cells, headers, caption and summary. Only the cells have indexes here. */
export class TableParts extends Children {
  readonly isLazy = true
  override readonly isTable = true
  readonly #parts = new WeakParts<string>()
  readonly #titles = new Map<'caption' | 'summary', AccessibleNode | undefined>()
  readonly #sentDescriptions = {
    row: new Map<number, string | undefined>(),
    column: new Map<number, string | undefined>(),
  }
  readonly #lastSize: Size
  /** The table's size when each keyed part was last found. */
  readonly #sizeSeenBy = new WeakMap<AccessibleNode, Size>()
  /** The cells that were widgets when they were made. */
  readonly #widgets = new WeakSet<AccessibleNode>()
  readonly #selected = { row: this.#listSelected('row'), column: this.#listSelected('column') }
  #lastSelected: string
  readonly #sortAnnouncer = new SortAnnouncer(this.node)
  readonly moves = new CellMoves(this.node)

  constructor(node: AccessibleNode) {
    super(node)
    this.#lastSize = this.#readSize()
    this.#lastSelected = this.#readSelected()
    this.start()
  }

  get #source(): Partial<TableDescription<unknown>> {
    return this.node.description.table ?? {}
  }

  size(axis: Axis): number {
    return readTableSize(this.node, axis)
  }

  #readSize(): Size {
    return { row: this.size('row'), column: this.size('column') }
  }

  spanAt(row: number, column: number): CellSpan | undefined {
    return readSpan(this.node, row, column)
  }

  /** The description that a part's node has: the author's, with what the table adds to it. */
  #describe(place: Place): AnyDescription | undefined {
    const part = readTablePart(this.node, place)
    if (part && place.kind === 'column-header') return withSorting(this.node, place.index, part)
    return part && place.kind === 'cell' ? withToggle(this.node, part) : part
  }

  #isWidget({ role }: AnyDescription): boolean {
    return !isCellRole(this.node.read('role', role))
  }

  /** Whether a new description is of the same part. A cell that turns into its editor is not, so that Orca says it. */
  #isSamePart(part: AccessibleNode, next: AnyDescription | undefined): next is AnyDescription {
    if (!next || next.key !== part.description.key || !haveSameInterfaces(part.description, next))
      return false
    return this.#widgets.has(part) === this.#isWidget(next)
  }

  #part(place: Place): AccessibleNode | undefined {
    const key = keyOf(place)
    const known = this.#parts.get(key)
    if (known) this.use(known)
    // `use` may have found that a keyed part has moved away.
    if (known && !known.defunct && this.#parts.get(key) === known) return known
    const description = this.#describe(place)
    if (!description) return undefined
    const part = this.node.createChild(place, description)
    this.#parts.add(key, part)
    if (this.#isWidget(description)) this.#widgets.add(part)
    if (description.key !== undefined) this.#sizeSeenBy.set(part, this.#readSize())
    if (place.kind !== 'caption' && place.kind !== 'summary') this.watchNewPart(part)
    return part
  }

  cell(row: number, column: number): AccessibleNode | undefined {
    const place = readCellPlace(this.node, row, column)
    return place && this.#part(place)
  }

  header(axis: Axis, index: number): AccessibleNode | undefined {
    return hasLine(this.node, axis, index) ? this.#part({ kind: `${axis}-header`, index }) : undefined
  }

  /** A cell's description, without making the cell. */
  peekCell(row: number, column: number): AnyDescription | undefined {
    const place = readCellPlace(this.node, row, column)
    return place && readTablePart(this.node, place)
  }

  /** The child at a place. Clients mishandle a missing child, so a line with no header of its own gets an empty one. */
  partAt(place: Place): AccessibleNode | undefined {
    if (place.kind === 'cell') return this.cell(place.row, place.column)
    if (place.kind === 'caption' || place.kind === 'summary') return this.title(place.kind)
    return this.#part(place) ?? this.node.createChild(place, {})
  }

  title(kind: 'caption' | 'summary'): AccessibleNode | undefined {
    const part = this.#part({ kind })
    this.#titles.set(kind, part)
    return part
  }

  describeLine(axis: Axis, index: number): string | undefined {
    if (!hasLine(this.node, axis, index)) return undefined
    const { description } = axes[axis]
    const text = this.node.read(`table.${description}`, this.#source[description], index)
    const sent = this.#sentDescriptions[axis].set(index, text)
    if (sent.size > watchedDescriptions) sent.delete(sent.keys().next().value ?? index)
    return text
  }

  #listSelected(axis: Axis): IndexList {
    const read = (): readonly number[] => readSelectedLines(this.node, axis)
    return new IndexList(this.node.tree, read, () => this.size(axis))
  }

  selected(axis: Axis): IndexList {
    return this.#selected[axis]
  }

  #readSelected(): string {
    return `${this.#selected.row.version()} ${this.#selected.column.version()}`
  }

  select(axis: Axis, index: number, selected: boolean): boolean {
    const name = axes[axis].setSelected
    const current = this.selected(axis).all()
    if (!hasLine(this.node, axis, index) || !isOperable(this.node) || !(selected || current.includes(index)))
      return false
    return this.node.run(`table.${name}`, this.#source[name], withIndex(current, index, selected))
  }

  count(): number {
    return Math.min(maxInt, this.size('row') * this.size('column'))
  }

  at(index: number): AccessibleNode | undefined {
    return index >= 0 && index < this.count()
      ? this.#cellAt(positionAt(index, this.size('column')))
      : undefined
  }

  peek(index: number): AnyDescription | undefined {
    const { row, column } = positionAt(index, this.size('column'))
    return this.peekCell(row, column)
  }

  override skim(index: number): AnyDescription | undefined {
    const { row, column } = positionAt(index, this.size('column'))
    return skimCell(this.node, row, column) ?? (this.#source.spanAt && this.peekCell(row, column))
  }

  #cellAt(position: CellPosition | undefined): AccessibleNode | undefined {
    return position && this.cell(position.row, position.column)
  }

  made(): AccessibleNode[] {
    return this.#parts.all()
  }

  /** Cells are never cached if their descriptions change with the focus, since that sends no event. */
  protected override mayBeCached(): boolean {
    return super.mayBeCached() && !mayBeCalendar(this.node) && !mayOmitRowHeaders(this.node)
  }

  override isCacheable(part: AccessibleNode): boolean {
    return super.isCacheable(part) && !hasChangingContext(part)
  }

  override isWatched(part: AccessibleNode): boolean {
    return super.isWatched(part) || part.place.kind === 'caption' || part.place.kind === 'summary'
  }

  /** A cell's index, or -1 if it is beyond what a 32-bit count can reach. */
  override indexOf({ place }: AccessibleNode): number {
    const span = place.kind === 'cell' ? this.spanAt(place.row, place.column) : undefined
    const index = span ? span.row * this.size('column') + span.column : -1
    return index < maxInt ? index : -1
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    const { cellAt } = this.#source
    return cellAt ? this.#cellAt(this.node.read('table.cellAt', cellAt, x, y)) : super.atPoint(x, y)
  }

  protected override readActiveKey(): unknown {
    const position = readActiveCell(this.node)
    return position && `${position.row},${position.column}`
  }

  protected override activeKeyOf({ place }: AccessibleNode): unknown {
    return place.kind === 'column-header' ? `${headerRow},${place.index}` : keyOf(place)
  }

  protected override findActive(): AccessibleNode | undefined {
    const position = readActiveCell(this.node)
    return position?.row === headerRow ? this.header('column', position.column) : this.#cellAt(position)
  }

  #isFocusableHeader(place: Place): boolean {
    return place.kind === 'column-header' && isSortable(this.node) && this.#source.activeCell !== undefined
  }

  override activate(child: AccessibleNode): boolean {
    const { place } = child
    if ((place.kind !== 'cell' && !this.#isFocusableHeader(place)) || !isOperable(child)) return false
    const row = place.kind === 'cell' ? place.row : headerRow
    return this.node.run('table.setActiveCell', this.#source.setActiveCell, row, lineOf(place, 'column'))
  }

  override implyStates(child: AccessibleNode, states: StateValues): void {
    const { place } = child
    if (this.#isFocusableHeader(place)) states.focusable = true
    if (place.kind !== 'cell') return
    super.implyStates(child, states)
    const { activeCell, selectedRows, selectedColumns } = this.#source
    if (activeCell) states.focusable = true
    if (!selectedRows && !selectedColumns) return
    states.selected ||= this.selected('row').has(place.row) || this.selected('column').has(place.column)
  }

  /** Applies a change that the author reports: moves the parts that exist, and emits the event. */
  apply(change: TableChange): void {
    if ('at' in change) {
      const axis = change.type.startsWith('rows') ? 'row' : 'column'
      const delta = change.type.endsWith('inserted') ? change.count : -change.count
      this.#lastSize[axis] = Math.max(0, this.#lastSize[axis] + delta)
      const moves = this.made().map(
        (part) => [part, shiftedPlace(part.place, axis, change.at, delta)] as const,
      )
      this.#move(moves.filter(([part, place]) => place !== part.place))
    } else {
      if (change.type === 'model-changed') Object.assign(this.#lastSize, this.#readSize())
      this.watched()
        .find((part) => part.place.kind === 'cell' && this.isFocusedWithoutKey(part))
        ?.retire()
    }
    this.node.notify({ type: 'table', change })
  }

  /** Puts parts in their new places, and retires those that have none. */
  #move(moves: (readonly [AccessibleNode, Place | undefined])[]): void {
    for (const [part] of moves) this.#parts.remove(keyOf(part.place), part)
    for (const [part, place] of moves) {
      // An unwatched, keyed part may still be recorded in that place. It finds its own when it is next used.
      const occupant = place && this.#parts.get(keyOf(place))
      if (occupant && (this.isWatched(occupant) || occupant.description.key === undefined)) occupant.retire()
      if (place) this.#parts.add(keyOf((part.place = place)), part)
      else part.retire()
    }
  }

  #newSearch(): KeySearch {
    const active = readActiveCell(this.node)
    return new KeySearch((place) => this.#describe(place), this.#readSize(), active)
  }

  /** Where each of these parts is now, if it has a key and has moved. */
  #findKeyed(parts: AccessibleNode[], search: KeySearch): [AccessibleNode, Place | undefined][] {
    const keyed = parts.filter(({ description }) => description.key !== undefined)
    const size = this.#readSize()
    const moves = search.findMoves(keyed, (part) => this.#sizeSeenBy.get(part) ?? size)
    for (const part of keyed) this.#sizeSeenBy.set(part, size)
    return [...moves]
  }

  /** Emits a change of size that the author did not report, at the first part that moved or else at the end. */
  #refreshSize(axis: Axis, firstMoved: number): void {
    const [before, after] = [this.#lastSize[axis], this.size(axis)]
    if (before === after) return
    this.#lastSize[axis] = after
    const type = `${axis}s-${after > before ? 'inserted' : 'deleted'}` as const
    const change = { type, at: Math.min(before, after, firstMoved), count: Math.abs(after - before) }
    this.node.notify({ type: 'table', change })
  }

  protected locate(part: AccessibleNode): void {
    const moves = part.description.key === undefined ? [] : this.#findKeyed([part], this.#newSearch())
    for (const [, place] of moves) {
      const occupant = place && this.#parts.get(keyOf(place))
      this.#move([[part, occupant && this.isWatched(occupant) ? undefined : place]])
    }
    if (part.defunct) return
    const description = this.#describe(part.place)
    if (this.#isSamePart(part, description)) part.description = description
    else part.retire()
  }

  #refreshPart(part: AccessibleNode, description: AnyDescription | undefined, hasShrunk = false): void {
    const { place } = part
    const { name, states } = part.snapshot ?? {}
    if (this.#isSamePart(part, description) && !(hasShrunk && this.wasReplaced(part, description))) {
      part.description = description
      part.refresh()
      speakIfCheckIgnored(part, states)
    } else {
      part.retire()
    }
    const isHeader = place.kind === 'row-header' || place.kind === 'column-header'
    if (isHeader && part.snapshot?.name !== name) this.node.notify({ type: place.kind, index: place.index })
  }

  protected override noteMove(from: AccessibleNode | undefined, to: AccessibleNode | undefined): void {
    this.moves.record(from?.place, to?.place)
  }

  /** A row is identified by its first cell and the one in the active column. */
  protected override rows(): Rows {
    const columns = new Set([0, readActiveCell(this.node)?.column ?? 0])
    return { count: this.size('row'), partsOf: (row) => [...columns].map((each) => this.peekCell(row, each)) }
  }

  protected refreshParts(): void {
    if (!this.node.tree.state.focused) this.moves.last = undefined
    const hasShrunk = this.size('row') < this.#lastSize.row
    const search = this.#newSearch()
    const moves = this.#findKeyed(this.watched(), search)
    const firstMoved = (axis: Axis): number =>
      moves.reduce((first, [part, place]) => {
        const [from, to] = [lineOf(part.place, axis), place && lineOf(place, axis)]
        return to === undefined || to === from ? first : Math.min(first, from, to)
      }, Infinity)
    const changedAt = { row: firstMoved('row'), column: firstMoved('column') }
    this.#move(moves)
    if (moves.length > 0) this.node.tree.staleTables.add(this.node)
    this.findDisplaced()?.retire()
    for (const axis of ['row', 'column'] as const) {
      this.#refreshSize(axis, changedAt[axis])
      for (const [index, sent] of [...this.#sentDescriptions[axis]]) {
        if (!hasLine(this.node, axis, index)) this.#sentDescriptions[axis].delete(index)
        else if (this.describeLine(axis, index) !== sent)
          this.node.notify({ type: `${axis}-description`, index })
      }
    }
    const titles = [...this.#titles].map(([kind, part]) => ({ kind, part, name: part?.snapshot?.name }))
    for (const part of this.watched()) this.#refreshPart(part, search.describe(part.place), hasShrunk)
    for (const { part } of titles)
      if (part && !part.defunct) this.#refreshPart(part, search.describe(part.place))
    for (const { kind, part, name } of titles) {
      if (this.title(kind) !== part || part?.snapshot?.name !== name) this.node.notify({ type: kind })
    }
    this.#sortAnnouncer.sync()
    const previous = this.#lastSelected
    this.#lastSelected = this.#readSelected()
    if (previous !== this.#lastSelected) this.node.notify({ type: 'selection' })
  }
}
