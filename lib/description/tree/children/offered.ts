// The children that a long collection offers: those in view, and the active one. Orca's review and searches, and the
// bridge's Collection, visit every child that is counted, whatever the states say.
import type { AccessibleNode } from '../node'
import { keyOf, type Place, tableOf } from '../places'
import { readBounds } from '../readings'
import { isOutOfView } from '../states'
import { headerCount, headersOf } from './headers'
import { listLines, usualLines, type View, viewOf } from './in-view'
import { recentCount } from './watched'

/** A collection of no more children than this offers them all. */
const maxWhole = recentCount
/** The same for listed parts that are not rows, such as a diagram's shapes. */
const maxWholeScattered = 1000
const maxScattered = 512
/** Collections that are nested in another's parts share this many. */
const maxNested = 1024

/** The places of the children on offer, in order. */
export interface Offer {
  places: Place[]
  /** By the key of each place. */
  positions: Map<string, number>
}

/** How many parts there are, with a table's caption, headers and summary. */
export const partCount = (node: AccessibleNode): number => (node.children?.count() ?? 0) + headerCount(node)

function leadsToFocus(node: AccessibleNode): boolean {
  const { parent } = node
  return !parent?.children || !node.isTransient || (parent.children.isActive(node) && leadsToFocus(parent))
}

function shareOf(node: AccessibleNode): number {
  let share = maxNested
  for (let above = node.parent; above; above = above.parent)
    if (above.children?.areTransient) share /= Math.max(1, offerOf(above)?.places.length ?? partCount(above))
  return Math.min(maxWhole, Math.max(Math.floor(share), leadsToFocus(node) ? usualLines : 0))
}

/** Up to how many children are all on offer. A text's links always are, since its offsets lead to them. */
export function wholeLimitOf(node: AccessibleNode): number {
  return node.children?.areTransient ? maxWhole : node.description.text ? Infinity : maxWholeScattered
}

/** Parts that are not rows may lie anywhere, so each is asked. Of too many, those next to the active one are kept. */
function scatteredPlaces(parts: AccessibleNode[], active = -1): Place[] {
  const showing = parts.filter((part) => part.index() === active || (readBounds(part) && !isOutOfView(part)))
  const middle = showing.findIndex((part) => part.index() === active)
  const start = Math.max(0, Math.min(middle - maxScattered / 2, showing.length - maxScattered))
  return showing.slice(start, start + maxScattered).map(({ place }) => place)
}

function placesIn(node: AccessibleNode, view: View): Place[] {
  const scattered = node.children?.areTransient
    ? []
    : scatteredPlaces(node.children?.made() ?? [], view.active?.row)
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

/** Undefined if every child is offered. `measure` is {@link viewOf}'s. */
export function offerOf(node: AccessibleNode, measure = false): Offer | undefined {
  const { children, tree } = node
  if (!children) return undefined
  const count = children.count()
  if (!children.isLazy && count <= wholeLimitOf(node)) return undefined
  let reading = readings.get(node)
  if (reading?.generation !== tree.generation || reading.count !== count) {
    const share = shareOf(node)
    reading = {
      generation: tree.generation,
      count,
      share,
      view: partCount(node) > share ? viewOf(node) : undefined,
    }
    readings.set(node, reading)
  }
  if (!reading.view) return undefined
  const view = viewOf(node, measure)
  if (!reading.offer || view !== reading.view)
    Object.assign(reading, { view, offer: makeOffer(node, view, reading.share) })
  return reading.offer
}
