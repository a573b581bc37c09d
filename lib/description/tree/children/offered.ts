// Which children a collection offers, that is, counts for clients. A long one offers only those in view and the active
// one, since Orca's review and searches, and the bridge's Collection, visit every child that is counted.
//
// A table's caption, headers and summary are offered too, as children that come after its cells.
import { overlaps } from '../geometry'
import type { AccessibleNode } from '../node'
import { keyOf, type Place, tableOf } from '../places'
import { readTablePart, readTableSize } from '../reader'
import { visibleAreaOf } from '../states'
import { listLines, usualLines, type View, viewOf } from './in-view'
import { bisect } from './index-list'
import { recentCount } from './watched'

/** A collection of no more children than this offers them all. */
const maxWhole = recentCount
/** The limit for scattered parts: listed ones that are not rows, such as a diagram's shapes. */
const maxWholeScattered = 1000
/** How many scattered parts are offered beyond that limit. */
const maxScattered = 512
/** How many children are offered in all by the collections that are nested in another's parts. */
const maxNested = 1024

/** The places of the children on offer, in order. */
interface Offer {
  places: Place[]
  /** Each place's index in `places`, by the place's key. */
  positions: Map<string, number>
}

/** How many parts there are, with a table's caption, headers and summary. */
export const partCount = (node: AccessibleNode): number => (node.children?.count() ?? 0) + headerCount(node)

function leadsToFocus(node: AccessibleNode): boolean {
  const { parent } = node
  return !parent?.children || !node.isTransient || (parent.children.isActive(node) && leadsToFocus(parent))
}

/** How many children a collection may offer whole, given how many other collections share `maxNested` with it. */
function shareOf(node: AccessibleNode): number {
  let share = maxNested
  for (let above = node.parent; above; above = above.parent)
    if (above.children?.areRows) share /= Math.max(1, offerOf(above)?.places.length ?? partCount(above))
  return Math.min(maxWhole, Math.max(Math.floor(share), leadsToFocus(node) ? usualLines : 0))
}

/** The most children that a node offers whole. A text always offers all its links, since its offsets lead to them. */
export function wholeLimitOf(node: AccessibleNode): number {
  return node.children?.areRows ? maxWhole : node.description.text ? Infinity : maxWholeScattered
}

/** Finds the scattered parts that are in view. If they are too many, those near the active one are kept. */
function scatteredPlaces(node: AccessibleNode, active = -1): Place[] {
  const area = visibleAreaOf(node)
  const showing = node.children?.listed?.().indexesWhere((bounds) => !area || overlaps(bounds, area)) ?? []
  const middle = bisect(showing.length, (at) => (showing[at] ?? 0) < active)
  if (active >= 0 && showing[middle] !== active) showing.splice(middle, 0, active)
  const start = Math.max(0, Math.min(middle - maxScattered / 2, showing.length - maxScattered))
  return showing.slice(start, start + maxScattered).map((index) => ({ kind: 'child', index }))
}

function placesIn(node: AccessibleNode, view: View): Place[] {
  const scattered = node.children?.areRows ? [] : scatteredPlaces(node, view.active?.row)
  if (scattered.length > 0) return scattered
  const [table, rows, columns] = [tableOf(node), listLines(view, 'row'), listLines(view, 'column')]
  if (!table) return rows.map((index) => ({ kind: 'child', index }))
  const spans = rows.flatMap((row) => columns.flatMap((column) => table.spanAt(row, column) ?? []))
  const cells = spans.map(({ row, column }): Place => ({ kind: 'cell', row, column }))
  return [...cells, ...headersOf(node, rows, columns)]
}

function makeOffer(node: AccessibleNode, view: View, share: number): Offer {
  const all = placesIn(node, view)
  const kept = view.isGuess && share < usualLines ? all.slice(0, share) : all
  // The cells of a merged area share one place.
  const places = new Map(kept.map((place) => [keyOf(place), place]))
  return { places: [...places.values()], positions: new Map([...places.keys()].map((key, at) => [key, at])) }
}

interface Reading {
  generation: number
  count: number
  share: number
  view?: View
  offer?: Offer
}

const readings = new WeakMap<AccessibleNode, Reading>()

/** The children that a node offers, or undefined if it offers them all. `measure` is as for {@link viewOf}. */
export function offerOf(node: AccessibleNode, measure = false): Offer | undefined {
  const { children, tree } = node
  if (!children) return undefined
  const count = children.count()
  if (!children.isLazy && count <= wholeLimitOf(node)) return undefined
  let reading = readings.get(node)
  if (reading?.generation !== tree.generation || reading.count !== count) {
    const share = shareOf(node)
    const view = partCount(node) > share ? viewOf(node) : undefined
    reading = { generation: tree.generation, count, share, view }
    readings.set(node, reading)
  }
  if (!reading.view) return undefined
  const view = viewOf(node, measure)
  if (!reading.offer || view !== reading.view)
    Object.assign(reading, { view, offer: makeOffer(node, view, reading.share) })
  return reading.offer
}

type Kind = 'caption' | 'column-header' | 'row-header' | 'summary'

const toPlace = (kind: Kind, index: number): Place =>
  kind === 'caption' || kind === 'summary' ? { kind } : { kind, index }

/** How many of each kind follow a table's cells, in order. Headers count only if the first line has one. */
function runsOf(table: AccessibleNode): [Kind, number][] {
  const has = (place: Place): boolean => readTablePart(table, place) !== undefined
  return [
    ['caption', Number(has({ kind: 'caption' }))],
    ['column-header', has({ kind: 'column-header', index: 0 }) ? readTableSize(table, 'column') : 0],
    ['row-header', has({ kind: 'row-header', index: 0 }) ? readTableSize(table, 'row') : 0],
    ['summary', Number(has({ kind: 'summary' }))],
  ]
}

function headerCount(node: AccessibleNode): number {
  return tableOf(node) ? runsOf(node).reduce((sum, [, length]) => sum + length, 0) : 0
}

/** The places of the caption, the summary, and the headers of some rows and columns. */
function headersOf(table: AccessibleNode, rows: number[], columns: number[]): Place[] {
  const lines = { caption: [0], 'column-header': columns, 'row-header': rows, summary: [0] }
  return runsOf(table).flatMap(([kind, length]) =>
    length > 0 ? lines[kind].map((index) => toPlace(kind, index)) : [],
  )
}

/** The caption, header or summary at an index, which counts from the end of the cells. */
export function headerAt(table: AccessibleNode, index: number): Place | undefined {
  for (const [kind, length] of runsOf(table)) {
    if (index < length) return toPlace(kind, index)
    index -= length
  }
  return undefined
}

/** The inverse of `headerAt`, or -1 for any other place. */
export function headerIndex(table: AccessibleNode, place: Place): number {
  let start = 0
  for (const [kind, length] of runsOf(table)) {
    const offset = 'index' in place ? place.index : 0
    if (kind === place.kind) return offset < length ? start + offset : -1
    start += length
  }
  return -1
}
