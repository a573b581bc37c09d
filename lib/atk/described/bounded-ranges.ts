// The text that is drawn inside an area, one range for each unbroken stretch of a line.
import Atk = require('#atk')
import { extentsOf } from '../../description/text/geometry'
import type { TextModel } from '../../description/text/model'
import { unitAt } from '../../description/text/units'
import type { Rect } from '../../description/types/common'
import type { TextRange } from '../../description/types/text'

/** The bridge sends no more than this many. */
const maxRanges = 512

/** Whether a character counts on one axis. A clip leaves out one that the area's edge cuts on that side. */
function fits(start: number, length: number, from: number, size: number, clip: Atk.TextClipType): boolean {
  const { MIN, MAX, BOTH } = Atk.TextClipType
  if ((clip === MIN || clip === BOTH) && start < from) return false
  if ((clip === MAX || clip === BOTH) && start + length > from + size) return false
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

export function rangesWithin(
  text: TextModel,
  area: Rect,
  xClip: Atk.TextClipType,
  yClip: Atk.TextClipType,
): TextRange[] {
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
