// The Text and EditableText interfaces.
import { toRect } from '../../atk/structs/ranges'
import { countCodePoints } from '../../common/code-points'
import * as editing from '../../description/queries/editable-text'
import * as text from '../../description/queries/text'
import { answering } from './described'

export const withText = answering(
  'Text',
  {
    text_getCharacterCount: text.characterCount,
    text_getText: text.textInRange,
    text_getCharacterAtOffset: text.characterAt,
    text_getStringAtOffset: text.stringAtOffset,
    text_getTextAtOffset: text.textAtOffset,
    text_getTextBeforeOffset: text.textBeforeOffset,
    text_getTextAfterOffset: text.textAfterOffset,
    text_getCaretOffset: text.caretOffset,
    text_setCaretOffset: text.setCaretOffset,

    text_getRunAttributes(node, offset) {
      const { attributes, start, end } = text.attributeRun(node, offset)
      return [attributes, start, end]
    },
    text_getDefaultAttributes: text.defaultAttributesOf,

    text_getCharacterExtents: text.characterExtents,
    text_getRangeExtents: text.rangeExtents,
    text_getOffsetAtPoint: text.offsetAtClientPoint,
    text_getBoundedRanges: (node, area, coords, xClip, yClip) =>
      text.boundedRanges(node, area, coords, xClip, yClip).map((range) => ({
        ...range,
        bounds: toRect(text.rangeExtents(node, range.start, range.end, coords)),
      })),
    text_scrollSubstringTo: text.scrollRangeTo,
    text_scrollSubstringToPoint: text.scrollRangeToPoint,

    text_getNSelections: (node) => text.selectionsOf(node).length,
    text_getSelection(node, index) {
      const { start, end } = text.selectionAt(node, index)
      return [text.textInRange(node, start, end), start, end]
    },
    text_addSelection: text.addSelection,
    text_removeSelection: text.removeSelection,
    text_setSelection: text.replaceSelection,
  },
  ['text_getStringAtOffset'],
)

export const withEditableText = answering('EditableText', {
  editableText_setTextContents: editing.setTextContents,
  editableText_insertText: (node, inserted, offset) =>
    editing.insertText(node, offset, inserted) ? offset + countCodePoints(inserted) : offset,
  editableText_deleteText: editing.deleteText,
  editableText_copyText: editing.copyText,
  editableText_cutText: editing.cutText,
  editableText_pasteText: editing.pasteText,
  editableText_setRunAttributes: (node, attributes, start, end) =>
    editing.formatText(node, start, end, attributes),
})
