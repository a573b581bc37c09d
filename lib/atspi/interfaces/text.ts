// The Text and EditableText interfaces.
import { numberOf, plainString, wholeNumber } from '../../common/rules'
import { AtspiError } from '../errors'
import {
  type Origin,
  originNumber,
  placeNumber,
  type Point,
  type Rectangle,
  type ScrollPlace,
  toRectangle,
} from '../geometry'
import { seemsBridge, toolkitOf } from '../toolkits'
import { NodeInterface } from './node-interface'

const units = ['character', 'word', 'sentence', 'line', 'paragraph'] as const

/** A unit in which text is read. */
export type TextUnit = (typeof units)[number]

/** A stretch of text, by offsets that count code points. */
export interface TextRange {
  /** The offset of its first character. */
  start: number
  /** The offset after its last character. */
  end: number
}

/** A stretch of text, with its characters. */
export interface TextSpan extends TextRange {
  /** The characters. */
  text: string
}

/** A stretch of text that is formatted alike. */
export interface AttributeRun extends TextRange {
  /** The formatting, such as `weight` and `style`. */
  attributes: Record<string, string>
}

/** A node's text. Offsets count code points, and a range leaves out its end. */
export class Text extends NodeInterface {
  /** The text from `start` up to `end`; by default, all of it. */
  async get(start = 0, end?: number): Promise<string> {
    // GTK 4 does not take -1 for the end on every widget.
    return this.remote.call('GetText', 's', 'ii', start, end ?? (await this.length()))
  }

  /** How many code points it has. */
  async length(): Promise<number> {
    return this.remote.get('CharacterCount', 'i')
  }

  /** The character, word, sentence, line or paragraph at an offset. */
  async at(offset: number, unit: TextUnit): Promise<TextSpan> {
    const [granularity, length] = [numberOf('unit of text', unit, units), await this.length()]
    // GTK 4 would read beyond the end of its string.
    if (offset > length) return { text: '', start: length, end: length }
    const [text, start, end] = await this.remote.call('GetStringAtOffset', 'sii', 'iu', offset, granularity)
    return { text, start, end }
  }

  /** The caret's offset. */
  async caret(): Promise<number> {
    return this.remote.get('CaretOffset', 'i')
  }

  /** Moves the caret. Says whether the app agreed. */
  async setCaret(offset: number): Promise<boolean> {
    return this.remote.call('SetCaretOffset', 'b', 'i', offset)
  }

  /** The formatting at an offset, and how far it reaches. */
  async attributesAt(offset: number, includeDefaults = false): Promise<AttributeRun> {
    const run = await this.remote.call('GetAttributeRun', 'a{ss}ii', 'ib', offset, includeDefaults)
    const [attributes, start, end] = run
    return { attributes, start, end }
  }

  /** The formatting of text that has none of its own. */
  async defaultAttributes(): Promise<Record<string, string>> {
    return this.remote.call('GetDefaultAttributes', 'a{ss}')
  }

  /** Where a character is. */
  async characterExtents(offset: number, origin?: Origin): Promise<Rectangle> {
    return toRectangle(
      await this.remote.call('GetCharacterExtents', 'iiii', 'iu', offset, originNumber(origin)),
    )
  }

  /** The rectangle around a range. That of an empty range has no width. */
  async rangeExtents(start: number, end: number, origin?: Origin): Promise<Rectangle> {
    // ATK logs a critical in the app unless the range holds a character.
    if (wholeNumber('end', end, wholeNumber('start', start, 0)) === start)
      return { ...(await this.characterExtents(start, origin)), width: 0 }
    return toRectangle(
      await this.remote.call('GetRangeExtents', 'iiii', 'iiu', start, end, originNumber(origin)),
    )
  }

  /** The offset of the character at a point, or -1. */
  async offsetAt({ x, y }: Point, origin?: Origin): Promise<number> {
    return this.remote.call('GetOffsetAtPoint', 'i', 'iiu', x, y, originNumber(origin))
  }

  /** The stretches of text that a rectangle touches. */
  async spansWithin({ x, y, width, height }: Rectangle, origin?: Origin): Promise<TextSpan[]> {
    // Qt 5 never answers.
    if ((await toolkitOf(this.remote)).kind === 'qt')
      throw new AtspiError('unsupported', 'Qt cannot give the text in a rectangle; use offsetAt()')
    // ATK's bridge reads the height first.
    const size = (await seemsBridge(this.remote)) ? [height, width] : [width, height]
    const inputs = [x, y, ...size, originNumber(origin), 0, 0]
    const spans = await this.remote.call('GetBoundedRanges', 'a(iisv)', 'iiiiuuu', ...inputs)
    return spans.map(([start, end, text]) => ({ text, start, end }))
  }

  /** The selected ranges. */
  async selections(): Promise<TextRange[]> {
    const count = await this.remote.call('GetNSelections', 'i')
    return this.collect(count, 'selections', async (index) => {
      const [start, end] = await this.remote.call('GetSelection', 'ii', 'i', index)
      return { start, end }
    })
  }

  /** Selects a further range. Says whether the app agreed. */
  async addSelection(start: number, end: number): Promise<boolean> {
    return this.remote.call('AddSelection', 'b', 'ii', start, end)
  }

  /** Changes one of the selected ranges. Says whether the app agreed. */
  async setSelection(index: number, start: number, end: number): Promise<boolean> {
    return this.remote.call('SetSelection', 'b', 'iii', index, start, end)
  }

  /** Deselects one of the selected ranges. Says whether the app agreed. */
  async removeSelection(index: number): Promise<boolean> {
    return this.remote.call('RemoveSelection', 'b', 'i', index)
  }

  /** Scrolls a range into view. Says whether the app agreed. */
  async scrollTo(start: number, end: number, place?: ScrollPlace): Promise<boolean> {
    return this.remote.call('ScrollSubstringTo', 'b', 'iiu', start, end, placeNumber(place))
  }

  /** Scrolls the start of a range to a point. Says whether the app agreed. */
  async scrollToPoint(start: number, end: number, { x, y }: Point, origin?: Origin): Promise<boolean> {
    return this.remote.call('ScrollSubstringToPoint', 'b', 'iiuii', start, end, originNumber(origin), x, y)
  }
}

/** Changes to a node's text. Offsets count code points. A boolean result says whether the app agreed. */
export class EditableText extends NodeInterface {
  /** Replaces all the text. */
  async set(text: string): Promise<boolean> {
    return this.remote.call('SetTextContents', 'b', 's', text)
  }

  /** Inserts text at an offset. */
  async insert(offset: number, text: string): Promise<boolean> {
    // Unlike the offsets, this length counts UTF-8 bytes.
    const length = Buffer.byteLength(plainString('The text', text))
    return this.remote.call('InsertText', 'b', 'isi', offset, text, length)
  }

  /** Deletes a range. */
  async delete(start: number, end: number): Promise<boolean> {
    return this.remote.call('DeleteText', 'b', 'ii', start, end)
  }

  /** Copies a range to the clipboard. */
  async copy(start: number, end: number): Promise<void> {
    return this.remote.call('CopyText', '', 'ii', start, end)
  }

  /** Moves a range to the clipboard. */
  async cut(start: number, end: number): Promise<boolean> {
    return this.remote.call('CutText', 'b', 'ii', start, end)
  }

  /** Inserts the clipboard's text at an offset. */
  async paste(offset: number): Promise<boolean> {
    return this.remote.call('PasteText', 'b', 'i', offset)
  }
}
