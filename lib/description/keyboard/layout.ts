// Which of some rectangles an arrow leads to. From any one of them, the arrows reach all the others.
import type { Rect } from '../schema/fields'
import type { Arrow } from './chords'

export interface Box extends Rect {
  /** Its index among its siblings. */
  index: number
  /** Whether an arrow may lead to it. The others only show how the parts are laid out. */
  isTarget: boolean
}

export const allArrows: readonly Arrow[] = ['Left', 'Right', 'Up', 'Down']

export const isSideways = (arrow: Arrow): boolean => arrow === 'Left' || arrow === 'Right'
export const signOf = (arrow: Arrow): 1 | -1 => (arrow === 'Right' || arrow === 'Down' ? 1 : -1)

export const centreX = ({ x, width }: Rect): number => x + width / 2
export const centreY = ({ y, height }: Rect): number => y + height / 2

/** The space between two rectangles, which is negative where they overlap. */
export const gapX = (a: Rect, b: Rect): number => Math.max(a.x - b.x - b.width, b.x - a.x - a.width)
export const gapY = (a: Rect, b: Rect): number => Math.max(a.y - b.y - b.height, b.y - a.y - a.height)

/** Neighbours whose bounds were rounded, or that share a border, overlap by up to this fraction of their size. */
const slack = 0.1

export const isBeside = (a: Rect, b: Rect): boolean =>
  gapX(a, b) >= -slack * Math.min(a.width, b.width) && centreX(a) !== centreX(b)
const isStacked = (a: Rect, b: Rect): boolean =>
  gapY(a, b) >= -slack * Math.min(a.height, b.height) && centreY(a) !== centreY(b)

/** The smallest rectangle around some others. */
export function enclose(rects: readonly Rect[]): Rect | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x)
    top = Math.min(top, y)
    right = Math.max(right, x + width)
    bottom = Math.max(bottom, y + height)
  }
  return rects.length > 0 ? { x: left, y: top, width: right - left, height: bottom - top } : undefined
}

/** The box that is closest to a rectangle, by their edges and then by their centres. */
export function findClosest(boxes: readonly Box[], to: Rect): Box | undefined {
  let [best, leastGap, leastOffset] = [undefined as Box | undefined, Infinity, Infinity]
  for (const box of boxes) {
    if (!box.isTarget) continue
    const gap = Math.max(0, gapX(box, to)) + Math.max(0, gapY(box, to))
    const offset = Math.abs(centreX(box) - centreX(to)) + Math.abs(centreY(box) - centreY(to))
    if (gap < leastGap || (gap === leastGap && offset < leastOffset))
      [best, leastGap, leastOffset] = [box, gap, offset]
  }
  return best
}

export interface Layout {
  next(from: Box, arrow: Arrow): Box | undefined
  /** Whether an arrow points forwards or backwards in the parts' order. 0 if the order does not run that way. */
  orderAlong(arrow: Arrow): number
}

/** Parts that are laid out in their order, row by row. Left and Right keep to the row. */
export class Rows implements Layout {
  private constructor(
    private readonly rows: Box[][],
    /** 1 if the rows run to the right, -1 if to the left, and 0 if each has one part. */
    readonly direction: number,
  ) {}

  static of(boxes: readonly Box[]): Rows | undefined {
    const rows: Box[][] = []
    let [direction, last, lowest] = [0, undefined as Box | undefined, undefined as Box | undefined]
    for (const box of boxes) {
      const row = rows.at(-1)
      if (!row || !last || !lowest || (isStacked(box, lowest) && box.y > lowest.y)) {
        rows.push([(last = lowest = box)])
        continue
      }
      const side = Math.sign(centreX(box) - centreX(last))
      if (!isBeside(box, last) || isStacked(box, row[0] ?? last) || side === -direction) return undefined
      direction = side
      row.push((last = box))
      if (box.y + box.height > lowest.y + lowest.height) lowest = box
    }
    return new Rows(rows, direction)
  }

  /** Whether the parts make one row, or one column. */
  get isLine(): boolean {
    const [[first] = []] = this.rows
    const isInColumn = ([box]: Box[]): boolean => !!box && !!first && !isBeside(box, first)
    return this.rows.length <= 1 || (this.direction === 0 && this.rows.every(isInColumn))
  }

  /** Whether the rows start in line, and each ends only where the next part would not fit. */
  get wraps(): boolean {
    const areas = this.rows.flatMap((row) => enclose(row) ?? [])
    const whole = enclose(areas)
    const [one, two] = this.rows.find((row) => row.length > 1) ?? []
    if (!whole || !one || !two) return false
    return areas.every((area, at) => {
      const indent = this.direction > 0 ? area.x - whole.x : whole.x + whole.width - area.x - area.width
      const next = this.rows[at + 1]?.[0]
      return indent <= one.width / 2 && (!next || area.width + gapX(one, two) + next.width > whole.width)
    })
  }

  orderAlong(arrow: Arrow): number {
    return signOf(arrow) * (isSideways(arrow) ? this.direction : Number(this.direction === 0))
  }

  next(from: Box, arrow: Arrow): Box | undefined {
    const at = this.rows.findLastIndex(([first]) => !!first && first.index <= from.index)
    const own = this.rows[at] ?? []
    if (isSideways(arrow)) {
      const order = this.orderAlong(arrow)
      const isBeyond = (box: Box): boolean => box.isTarget && (box.index - from.index) * order > 0
      return order > 0 ? own.find(isBeyond) : own.findLast(isBeyond)
    }
    const ahead = arrow === 'Down' ? this.rows.slice(at + 1) : this.rows.slice(0, at).reverse()
    const row = ahead.find((each) => each.some((box) => box.isTarget)) ?? []
    const inLine = (boxes: Box[], to: Box): Box[] => boxes.filter((box) => !isBeside(box, to))
    const closest = (boxes: Box[]): Box | undefined =>
      findClosest(boxes, { ...from, y: -(2 ** 32), height: 2 ** 33 })
    const straight = closest(inLine(row, from))
    if (straight) return straight
    // The arrow may pass over that row to keep its column, so long as some other part leads there.
    const isLedTo = own.some((box) => box.isTarget && inLine(row, box).some((each) => each.isTarget))
    const further = isLedTo ? ahead.find((each) => inLine(each, from).some((box) => box.isTarget)) : undefined
    return closest(further ? inLine(further, from) : row)
  }
}

/** A box's centre, in whole numbers so that comparisons are exact. */
interface Spot {
  box: Box
  x: number
  y: number
}

/** The distance between neighbouring spots on the grid. Each spot is moved right by its rank, which is far less. */
const pitch = 2 ** 24
const gridSize = 2 ** 26

/** No two spots coincide or lie on one diagonal. The typical part is made square, so that a wide one's row is "beside" it. */
function toSpots(boxes: readonly Box[]): Spot[] {
  const { x = 0, y = 0, width = 0, height = 0 } = enclose(boxes) ?? {}
  const total = (side: 'width' | 'height'): number => boxes.reduce((sum, box) => sum + box[side], 0)
  const stretch = Math.min(64, Math.max(1 / 64, total('width') / total('height') || 1))
  const unit = Math.max(width, height * stretch) / gridSize || 1
  return boxes.map((box, rank) => ({
    box,
    x: Math.round((centreX(box) - x) / unit) * pitch + rank,
    y: Math.round(((centreY(box) - y) * stretch) / unit) * pitch,
  }))
}

const distance = (a: Spot, b: Spot): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y)

/** Which quarter of the plane, between the diagonals through one spot, holds another. */
function quarterOf(from: Spot, to: Spot): Arrow {
  if (Math.abs(to.x - from.x) > Math.abs(to.y - from.y)) return to.x > from.x ? 'Right' : 'Left'
  return to.y > from.y ? 'Down' : 'Up'
}

/** A step aside counts as this many steps ahead. */
const asideCost = 2

/** How far one spot is from another for someone who looks that way. Infinite if it is not there. */
function costOf(from: Spot, to: Spot, arrow: Arrow): number {
  const sideways = isSideways(arrow)
  if ((sideways ? to.x - from.x : to.y - from.y) * signOf(arrow) <= 0) return Infinity
  const { box: a } = from
  const { box: b } = to
  if (sideways ? isBeside(a, b) : isStacked(a, b)) {
    const ahead = Math.max(0, sideways ? gapX(a, b) : gapY(a, b))
    if (!(sideways ? isStacked(a, b) : isBeside(a, b))) return ahead
    const aside = Math.max(0, sideways ? gapY(a, b) : gapX(a, b))
    return ahead + asideCost * aside + (sideways ? a.width : a.height)
  }
  if (isBeside(a, b) || isStacked(a, b) || quarterOf(from, to) !== arrow) return Infinity
  return Math.abs(centreX(a) - centreX(b)) + Math.abs(centreY(a) - centreY(b))
}

/**
 * Parts that may lie anywhere. An arrow goes to the part that looks nearest, unless that would cut another off.
 *
 * By Manhattan distance, the nearest spot in a quarter is closer to each other spot in that quarter than the origin is.
 * So arrows that led to those four would reach any part. One of the four can be left out if another arrow leads there,
 * or if a third spot is closer to both ends than they are to each other, since by induction the way through that exists.
 */
export class Scatter implements Layout {
  readonly #spots: Spot[]

  constructor(boxes: readonly Box[]) {
    this.#spots = toSpots(boxes.filter((box) => box.isTarget))
  }

  orderAlong(): number {
    return 0
  }

  #findLeast(from: Spot, cost: (to: Spot) => number): Spot | undefined {
    let [best, least] = [undefined as Spot | undefined, Infinity]
    for (const to of this.#spots) {
      const each = to === from ? Infinity : cost(to)
      if (each < least || (best && each === least && distance(from, to) < distance(from, best)))
        [best, least] = [to, each]
    }
    return best
  }

  /** The spot that an arrow should lead to, and another that would be out of reach if no arrow led to it. */
  #look(from: Spot, arrow: Arrow): { wanted?: Spot; needed?: Spot } {
    const nearest = this.#findLeast(from, (to) =>
      quarterOf(from, to) === arrow ? distance(from, to) : Infinity,
    )
    const wanted = this.#findLeast(from, (to) => costOf(from, to, arrow)) ?? nearest
    if (!nearest || nearest === wanted) return { wanted }
    const apart = distance(from, nearest)
    const isBetween = (spot: Spot): boolean => distance(from, spot) < apart && distance(spot, nearest) < apart
    return { wanted, needed: this.#spots.some(isBetween) ? undefined : nearest }
  }

  next(origin: Box, arrow: Arrow): Box | undefined {
    const from = this.#spots.find(({ box }) => box === origin)
    if (!from) return undefined
    const { wanted, needed } = this.#look(from, arrow)
    const leadsThere = (other: Arrow): boolean => {
      const seen = other === arrow ? {} : this.#look(from, other)
      return seen.wanted === needed && !seen.needed
    }
    return (needed && !allArrows.some(leadsThere) ? needed : wanted)?.box
  }
}

/** How some boxes, which are in their parts' order, are laid out. Only a list is taken to wrap. */
export function layOut(boxes: readonly Box[], isList: boolean): Layout {
  const rows = Rows.of(boxes)
  return rows && (rows.isLine || (isList && rows.wraps)) ? rows : new Scatter(boxes)
}
