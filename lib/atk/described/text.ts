import type Atk = require('#atk')
import { fromClient, toClient } from '../../description/geometry'
import { defaultAttributes, runAt } from '../../description/text/attributes'
import { rangesWithin } from '../../description/text/bounded-ranges'
import { moveCaret, scrollText } from '../../description/text/commands'
import { extentsOf, offsetAtPoint } from '../../description/text/geometry'
import { servedText } from '../../description/text/link-text'
import {
  addSelection,
  removeSelection,
  replaceSelection,
  selectionsOf,
} from '../../description/text/selections'
import {
  boundaries,
  granularities,
  readUnit,
  unitAfter,
  unitAt,
  unitBefore,
} from '../../description/text/units'
import { type Point, type Rect, type ScrollPlace, scrollPlaces } from '../../description/types/common'
import { unguarded } from '../slots/guards'
import type { TextAndOffsets } from '../slots/text'
import type { AttributeSet } from '../structs/attributes'
import { type BoundedRange, type Extents, toRect } from '../structs/rectangles'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

// The guards of these slots ask for the count first, which brings the text up to date and checks the offsets.
export const withText: Feature = (Base) =>
  class DescribedText extends implementing(Base, 'Text') {
    static readonly [unguarded] = ['text_getStringAtOffset']

    #scroll(start: number, end: number, place: ScrollPlace | Point | undefined): boolean {
      const text = servedText(this.node)
      return !!text && place !== undefined && scrollText(text, { start, end }, place)
    }

    override text_getCharacterCount(): number {
      return servedText(this.node)?.current().length ?? 0
    }

    override text_getText(start: number, end: number): string {
      return servedText(this.node)?.slice(start, end) ?? ''
    }

    override text_getCharacterAtOffset(offset: number): number {
      return this.text_getText(offset, offset + 1).codePointAt(0) ?? 0
    }

    override text_getStringAtOffset(offset: number, granularity: Atk.TextGranularity): TextAndOffsets {
      return readUnit(servedText(this.node)?.current(), unitAt, offset, granularities[granularity])
    }

    override text_getTextAtOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return readUnit(servedText(this.node), unitAt, offset, boundaries[boundary])
    }

    override text_getTextBeforeOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return readUnit(servedText(this.node), unitBefore, offset, boundaries[boundary])
    }

    override text_getTextAfterOffset(offset: number, boundary: Atk.TextBoundary): TextAndOffsets {
      return readUnit(servedText(this.node), unitAfter, offset, boundaries[boundary])
    }

    override text_getCaretOffset(): number {
      return servedText(this.node)?.current().caret() ?? -1
    }

    override text_setCaretOffset(offset: number): boolean {
      const text = servedText(this.node)
      return !!text && moveCaret(text, offset)
    }

    override text_getRunAttributes(offset: number): [AttributeSet, number, number] {
      const text = servedText(this.node)
      if (!text) return [{}, -1, -1]
      const { attributes, start, end } = runAt(text, offset)
      return [attributes, start, end]
    }

    override text_getDefaultAttributes(): AttributeSet {
      const text = servedText(this.node)
      return text ? defaultAttributes(text) : {}
    }

    override text_getCharacterExtents(offset: number, coords: Atk.CoordType): Extents {
      return this.text_getRangeExtents(
        offset,
        Math.min(offset + 1, servedText(this.node)?.length ?? 0),
        coords,
      )
    }

    override text_getRangeExtents(start: number, end: number, coords: Atk.CoordType): Extents {
      const text = servedText(this.node)
      return toClient(this.node, text && extentsOf(text, start, end), coords)
    }

    override text_getOffsetAtPoint(x: number, y: number, coords: Atk.CoordType): number {
      const text = servedText(this.node)
      const point = fromClient(this.node, x, y, coords)
      return text && point ? offsetAtPoint(text.current(), point.x, point.y) : -1
    }

    override text_getBoundedRanges(
      area: Rect,
      coords: Atk.CoordType,
      xClip: Atk.TextClipType,
      yClip: Atk.TextClipType,
    ): BoundedRange[] {
      const text = servedText(this.node)
      const corner = fromClient(this.node, area.x, area.y, coords)
      if (!text || !corner) return []
      return rangesWithin(text.current(), { ...area, ...corner }, xClip, yClip).map(({ start, end }) => ({
        start,
        end,
        content: text.slice(start, end),
        bounds: toRect(this.text_getRangeExtents(start, end, coords)),
      }))
    }

    override text_getNSelections(): number {
      return selectionsOf(this.node).length
    }

    override text_getSelection(index: number): TextAndOffsets {
      const { start, end } = selectionsOf(this.node)[index] ?? { start: 0, end: 0 }
      return [this.text_getText(start, end), start, end]
    }

    override text_addSelection(start: number, end: number): boolean {
      return addSelection(this.node, { start, end })
    }

    override text_removeSelection(index: number): boolean {
      return removeSelection(this.node, index)
    }

    override text_setSelection(index: number, start: number, end: number): boolean {
      return replaceSelection(this.node, index, { start, end })
    }

    override text_scrollSubstringTo(start: number, end: number, type: Atk.ScrollType): boolean {
      return this.#scroll(start, end, scrollPlaces[type])
    }

    override text_scrollSubstringToPoint(
      start: number,
      end: number,
      coords: Atk.CoordType,
      x: number,
      y: number,
    ): boolean {
      return this.#scroll(start, end, fromClient(this.node, x, y, coords))
    }
  }
