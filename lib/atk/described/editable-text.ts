import { isWritable } from '../../description/state-reading'
import { countCodePoints } from '../../description/text/code-points'
import { formatText, rangeWithin, replaceText } from '../../description/text/commands'
import type { AttributeSet } from '../structs/attributes'
import { implementing } from '../subclass/implementing'
import { type Feature, hostOf } from './described'

export const withEditableText: Feature = (Base) =>
  class DescribedEditableText extends implementing(Base, 'EditableText') {
    /** Checks the range again, since a paste arrives later. */
    #replace(start: number, end: number, inserted: string): boolean {
      const text = this.node.text?.current()
      const range = text && rangeWithin(text, start, end)
      return !!text && !!range && replaceText(text, range, inserted)
    }

    #copy(start: number, end: number): boolean {
      const { text } = this.node
      if (!text || text.masked || start === end) return false
      hostOf(this.node).copy(text.slice(start, end))
      return true
    }

    override editableText_setTextContents(text: string): void {
      this.#replace(0, -1, text)
    }

    override editableText_insertText(text: string, offset: number): number {
      return text !== '' && this.#replace(offset, offset, text) ? offset + countCodePoints(text) : offset
    }

    override editableText_deleteText(start: number, end: number): void {
      if (start < end) this.#replace(start, end, '')
    }

    override editableText_copyText(start: number, end: number): void {
      this.#copy(start, end)
    }

    override editableText_cutText(start: number, end: number): void {
      if (isWritable(this.node) && this.#copy(start, end)) this.#replace(start, end, '')
    }

    override editableText_pasteText(offset: number): void {
      if (isWritable(this.node)) hostOf(this.node).paste((text) => this.editableText_insertText(text, offset))
    }

    override editableText_setRunAttributes(attributes: AttributeSet, start: number, end: number): boolean {
      const { text } = this.node
      return !!text && formatText(text, { start, end }, attributes)
    }
  }
