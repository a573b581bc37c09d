// The text that is drawn inside an area, one range for each unbroken stretch of a line.
import type { Rect } from '../../schema/fields'
import type { TextRange } from '../../schema/text'
import { extentsOf } from './geometry'
import type { TextModel } from './model'
import { unitAt } from './units'

/** ATK's bridge sends no more than this many. */
const maxRanges = 512

/** The bits of a clip type, which ATK and AT-SPI share. */
const clipped = { start: 1, end: 2 }

/** Whether a character counts on one axis. A clip leaves out one that the area's edge cuts on that side. */
function fits(start: number, length: number, from: number, size: number, clip: number): boolean {
  if (clip & clipped.start && start < from) return false
  if (clip & clipped.end && start + length > from + size) return false
  return start < from + size && (start + length > from || start >= from)
}

/** Lines go down the page, so the first that reaches the area can be found by halving. */
function firstOffsetBelow(text: TextModel, top: number): number {
  let [low, high] = [0, text.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    const rect = extentsOf(text, middle, middle + 1)
    if (rect && rect.y + rect.height <= top) low = middle + 1
    else high = middle
  }
  return low
}

export function rangesWithin(text: TextModel, area: Rect, xClip: number, yClip: number): TextRange[] {
  const ranges: TextRange[] = []
  let lineEnd = 0
  let open: TextRange | undefined
  for (
    let offset = firstOffsetBelow(text, area.y);
    offset < text.length && ranges.length <= maxRanges;
    offset++
  ) {
    const rect = extentsOf(text, offset, offset + 1)
    if (!rect) break
    if (offset >= lineEnd) {
      if (rect.y >= area.y + area.height) break
      lineEnd = unitAt(text, offset, 'line-start').end
      open = undefined
    }
    if (
      !fits(rect.x, rect.width, area.x, area.width, xClip) ||
      !fits(rect.y, rect.height, area.y, area.height, yClip)
    ) {
      open = undefined
    } else if (open) {
      open.end++
    } else {
      ranges.push((open = { start: offset, end: offset + 1 }))
    }
  }
  return ranges.slice(0, maxRanges)
}
