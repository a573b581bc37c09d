// Every Orca: to speak or braille one line, it asks each link of the whole text where it is, which takes a second for
// 2,000. So while a screen reader runs, a text with many links counts only those where the caret is, and where the text
// was last read. These take the first indexes. Any other link still answers to its true index, or to an alias.
import { firstLinkAlias, linkCountAttribute } from '../../common/child-aliases'
import type { TextRange } from '../schema/text'
import type { AccessibleNode } from '../tree/node'
import type { Link } from '../tree/text/markup'
import type { TextModel } from '../tree/text/model'
import { lineAt } from '../tree/text/units'
import { readerVersionOf } from './version'

/** A text with no more links than this counts them all. */
const maxWhole = 50
const maxRemembered = 4

interface Reading {
  /** The ranges that were last read, in string indexes, from the oldest. */
  ranges: TextRange[]
  /** The true indexes of the links that were last counted. */
  offered: number[]
}

const readings = new WeakMap<TextModel, Reading>()

function readingOf(text: TextModel): Reading {
  const reading = readings.get(text) ?? { ranges: [], offered: [] }
  readings.set(text, reading)
  return reading
}

const offersSome = ({ links, node }: TextModel): boolean =>
  links.all.length > maxWhole && readerVersionOf(node) !== undefined

const touches = (link: Link, { start, end }: TextRange): boolean => link.start <= end && link.end >= start

/** Records that a client has read a range of offsets. Unless it is a line or such, one with many links is passed over. */
export function noteReading(text: TextModel, offsets: TextRange, isUnit: boolean): void {
  const { all } = text.links
  if (all.length <= maxWhole) return
  const range = text.toIndexes(offsets)
  if (!isUnit && all.filter((link) => touches(link, range)).length > maxWhole) return
  const reading = readingOf(text)
  // A line is often read again in pieces, which must not push it out.
  const around = reading.ranges.find(({ start, end }) => start <= range.start && range.end <= end)
  const others = reading.ranges.filter((other) => other !== around)
  reading.ranges = [...others, around ?? range].slice(-maxRemembered)
}

/** How many links a client is to visit. Their indexes hold until the next call. */
export function countOfferedLinks(text: TextModel): number {
  const { all } = text.links
  if (!offersSome(text)) return all.length
  const [reading, caret] = [readingOf(text), text.caret()]
  const ranges = caret < 0 ? reading.ranges : [...reading.ranges, lineAt(text, text.buffer.toIndex(caret))]
  reading.offered = []
  for (const [index, link] of all.entries())
    if (ranges.some((range) => touches(link, range))) reading.offered.push(index)
  return reading.offered.length
}

/** A client's index for a link as its true one. */
export function toTrueLinkIndex(text: TextModel, index: number): number {
  if (!offersSome(text)) return index
  return index >= firstLinkAlias ? index - firstLinkAlias : (readingOf(text).offered[index] ?? index)
}

/** An index to which a link answers. */
export function toClientLinkIndex(text: TextModel, index: number): number {
  return index < 0 || toTrueLinkIndex(text, index) === index ? index : firstLinkAlias + index
}

/** An attribute with the true number of links, on a text that counts only some. */
export function linkCountAttributes({ text }: AccessibleNode): Record<string, string> | undefined {
  return text && offersSome(text) ? { [linkCountAttribute]: String(text.links.all.length) } : undefined
}
