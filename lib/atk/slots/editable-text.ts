import { firstBytes } from '../../common/code-points'
import { string } from '../../common/rules'
import { attributeSet, type AttributeSet } from '../structs/attributes'
import { vet } from '../structs/struct'
import { anyValue, each, offset, textRange } from './guards'
import { guarded, type SlotTable, taking } from './slot'

/** The slots of AtkEditableText. Every offset counts code points. */
export interface EditableTextSlots {
  /** Replaces the whole text. */
  editableText_setTextContents(text: string): void
  /** Inserts text, already cut to the client's length in bytes. Returns the offset after it. */
  editableText_insertText(text: string, offset: number): number
  /** Removes a range. */
  editableText_deleteText(start: number, end: number): void
  /** Copies a range to the clipboard. */
  editableText_copyText(start: number, end: number): void
  /** Moves a range to the clipboard. */
  editableText_cutText(start: number, end: number): void
  /** Inserts the clipboard's text. */
  editableText_pasteText(offset: number): void
  /** Formats a range. */
  editableText_setRunAttributes(attributes: AttributeSet, start: number, end: number): boolean
}

const overRange = guarded('void (self, int, int)', textRange(0))

export const editableTextSlots: SlotTable<EditableTextSlots> = {
  editableText_setTextContents: 'void (self, string)',
  editableText_insertText: {
    signature: 'void (self, string, int, inout int)',
    guard: each(anyValue, anyValue, offset),
    serve: (method) =>
      function (text, length, at) {
        return method.call(this, firstBytes((text as string | null) ?? '', length as number), at)
      },
    call: (native) =>
      function (text, at) {
        vet(text, string, 'a string')
        return native.call(this, text, Buffer.byteLength((text as string).replaceAll('\0', '\ufffd')), at)
      },
  },
  editableText_deleteText: overRange,
  editableText_copyText: overRange,
  editableText_cutText: overRange,
  editableText_pasteText: guarded('void (self, int)', each(offset)),
  editableText_setRunAttributes: taking(
    attributeSet,
    guarded('bool (self, pointer, int, int)', textRange(1)),
  ),
}
