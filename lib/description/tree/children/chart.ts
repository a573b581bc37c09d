import { nameOfPoint, sayAgain } from '../../orca/charts'
import type { ChartPoint, PointPosition } from '../../schema/chart'
import type { AnyDescription } from '../../schema/description'
import type { StateValues } from '../../schema/states'
import {
  findPointAt,
  moveToPoint,
  type PointMove,
  readActivePoint,
  readActivePointIndex,
  readPoint,
  seriesOf,
  takeMoveTo,
} from '../chart'
import type { AccessibleNode } from '../node'
import { same } from '../readings'
import { isOperable } from '../states'
import { Children } from './base'
import { WeakParts } from './watched'

/** What a part stood for when it was last read. */
interface Reading {
  position: PointPosition
  point: ChartPoint | undefined
  /** The length of its series. */
  count: number
}

const keyOf = ({ series, index }: PointPosition): string => `${series} ${index}`

/** A chart's points. A part stays at its position, except that the active one follows data that slides. */
export class ChartParts extends Children {
  readonly isLazy = true
  /** The move that this refresh has found, if the user asked for it. */
  lastMove: PointMove | undefined
  readonly #parts = new WeakParts<string>()
  readonly #readings = new WeakMap<AccessibleNode, Reading>()
  #activePart: AccessibleNode | undefined
  #lastCounts: readonly number[]

  constructor(node: AccessibleNode) {
    super(node)
    this.#lastCounts = seriesOf(node).counts
    this.start()
  }

  count(): number {
    return seriesOf(this.node).total
  }

  at(index: number): AccessibleNode | undefined {
    const position = seriesOf(this.node).positionAt(index)
    if (!position) return undefined
    const known = this.#parts.get(keyOf(position))
    if (known) this.use(known)
    return this.#parts.get(keyOf(position)) ?? this.#make(index, position)
  }

  #make(index: number, position: PointPosition): AccessibleNode {
    const reading = this.#read(position)
    const part = this.node.createUnstarted({ kind: 'child', index }, this.#describe(reading))
    this.#readings.set(part, reading)
    this.#parts.add(keyOf(position), part.start())
    this.watchNewPart(part)
    return part
  }

  #read(position: PointPosition): Reading {
    const count = seriesOf(this.node).counts[position.series] ?? 0
    return { position, point: count > 0 ? readPoint(this.node, position) : undefined, count }
  }

  #describe({ position, point, count }: Reading, part?: AccessibleNode): AnyDescription {
    return {
      role: 'listitem',
      name: nameOfPoint(point, part),
      bounds: point?.bounds,
      attributes: {
        series: seriesOf(this.node).names[position.series],
        posinset: position.index + 1,
        setsize: count,
      },
    }
  }

  /** It has no bounds, so a long chart offers only the active point. Thousands may be in view, drawn over each other. */
  peek(index: number): AnyDescription | undefined {
    const position = seriesOf(this.node).positionAt(index)
    return position && { ...this.#describe(this.#read(position)), bounds: undefined }
  }

  made(): AccessibleNode[] {
    return this.#parts.all()
  }

  positionOf(part: AccessibleNode | undefined): PointPosition | undefined {
    return part && this.#readings.get(part)?.position
  }

  override atPoint(x: number, y: number): AccessibleNode | undefined {
    const position = findPointAt(this.node, { x, y })
    return position && this.at(seriesOf(this.node).indexOf(position))
  }

  protected override readActiveKey(): number {
    return readActivePointIndex(this.node)
  }

  protected override findActive(): AccessibleNode | undefined {
    return (this.#activePart = super.findActive())
  }

  override activate(child: AccessibleNode): boolean {
    const position = this.positionOf(child)
    return position !== undefined && isOperable(child) && moveToPoint(this.node, position)
  }

  override implyStates(_: AccessibleNode, states: StateValues): void {
    if (this.node.description.chart?.activePoint !== undefined) states.focusable = true
  }

  protected locate(part: AccessibleNode): void {
    const position = this.positionOf(part)
    const index = position ? seriesOf(this.node).indexOf(position) : -1
    if (!position || index < 0) return part.retire()
    const reading = this.#read(position)
    this.#readings.set(part, reading)
    Object.assign(part, { description: this.#describe(reading, part), place: { kind: 'child', index } })
  }

  /** Reads a part again, and sends its events. */
  update(part: AccessibleNode): void {
    this.locate(part)
    part.refresh()
  }

  /** Whether the active point has a new index only because the data has moved, and the author has followed it. */
  #hasSlid(before: Reading, now: Reading): boolean {
    if (before.position.series !== now.position.series || !before.point || !now.point) return false
    const isNewest = ({ position, count }: Reading): boolean => position.index === count - 1
    if (isNewest(before) && isNewest(now)) return true
    const left = readPoint(this.node, before.position)
    // The point has slid out, and the author has taken the oldest in its place.
    if (now.position.index === 0 && left?.label !== before.point.label) return true
    const [keptLabel, keptValue] = [
      now.point.label === before.point.label,
      now.point.value === before.point.value,
    ]
    if (keptLabel && keptValue) return true
    // A label may count back from the present, and the value of a period may still be changing.
    return keptLabel ? left?.label !== before.point.label : keptValue && left?.value !== before.point.value
  }

  #put(part: AccessibleNode, position: PointPosition): void {
    this.#parts.add(keyOf(position), part)
    this.#readings.set(part, this.#read(position))
  }

  #followActive(): void {
    const [part, position] = [this.#activePart, readActivePoint(this.node)]
    const before = part && !part.defunct ? this.#readings.get(part) : undefined
    this.lastMove = position && takeMoveTo(this.node, position)
    if (!part || !before || !position) return
    if (same(before.position, position)) {
      if (this.lastMove?.found) sayAgain(this.node, readPoint(this.node, position), this.lastMove.found)
    } else if (!this.lastMove && this.#hasSlid(before, this.#read(position))) {
      // The two parts swap. The other may be the one that the user has just left, which Orca still reads.
      const [from, other] = [before.position, this.#parts.get(keyOf(position))]
      this.#parts.remove(keyOf(from), part)
      this.#put(part, position)
      if (other) this.#put(other, from)
    }
  }

  protected refreshParts(): void {
    this.#followActive()
    for (const part of this.watched()) this.update(part)
    const { counts } = seriesOf(this.node)
    if (!same(counts, this.#lastCounts)) this.node.notify({ type: 'children-reset' })
    this.#lastCounts = counts
  }
}
