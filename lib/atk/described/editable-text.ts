import { countCodePoints } from '../../description/text/code-points'
import { formatText } from '../../description/text/commands'
import {
  copyText,
  cutText,
  deleteText,
  insertText,
  pasteText,
  replaceRange,
} from '../../description/text/editing'
import type { AttributeSet } from '../structs/attributes'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

export const withEditableText: Feature = (Base) =>
  class DescribedEditableText extends implementing(Base, 'EditableText') {
    override editableText_setTextContents(text: string): void {
      replaceRange(this.node, 0, -1, text)
    }

    override editableText_insertText(text: string, offset: number): number {
      return insertText(this.node, offset, text) ? offset + countCodePoints(text) : offset
    }

    override editableText_deleteText(start: number, end: number): void {
      deleteText(this.node, start, end)
    }

    override editableText_copyText(start: number, end: number): void {
      copyText(this.node, start, end)
    }

    override editableText_cutText(start: number, end: number): void {
      cutText(this.node, start, end)
    }

    override editableText_pasteText(offset: number): void {
      pasteText(this.node, offset)
    }

    override editableText_setRunAttributes(attributes: AttributeSet, start: number, end: number): boolean {
      const { text } = this.node
      return !!text && formatText(text, { start, end }, attributes)
    }
  }
