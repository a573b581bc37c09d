// The interfaces of a text: Text, EditableText, Hypertext and Hyperlink.
import { firstBytes } from '../../common/code-points'
import {
  copyText,
  cutText,
  deleteText,
  insertText,
  pasteText,
  setTextContents,
} from '../../description/queries/editable-text'
import { anchorAt, anchorCount, linkIndexAt, linkNodes, targetOf } from '../../description/queries/hyperlink'
import {
  addSelection,
  attributeRun,
  boundedRanges,
  caretOffset,
  characterAt,
  characterCount,
  characterExtents,
  defaultAttributesOf,
  offsetAtClientPoint,
  rangeExtents,
  removeSelection,
  replaceSelection,
  scrollRangeTo,
  scrollRangeToPoint,
  selectionAt,
  selectionsOf,
  setCaretOffset,
  stringAtOffset,
  textAfterOffset,
  textAtOffset,
  textBeforeOffset,
  textInRange,
} from '../../description/queries/text'
import { type Answers, asking, type Subject } from './answers'

const defaultsOf = ({ node }: Subject): [string, string][] => Object.entries(defaultAttributesOf(node))

function readRun({ node }: Subject, offset: number, withDefaults = false): unknown[] {
  const { attributes, start, end } = attributeRun(node, offset)
  return [Object.entries({ ...(withDefaults && defaultAttributesOf(node)), ...attributes }), start, end]
}

export const text: Answers<'text'> = {
  properties: { CharacterCount: asking(characterCount), CaretOffset: asking(caretOffset) },
  methods: {
    GetText: asking(textInRange),
    GetCharacterAtOffset: asking(characterAt),
    GetStringAtOffset: asking(stringAtOffset),
    GetTextAtOffset: asking(textAtOffset),
    GetTextBeforeOffset: asking(textBeforeOffset),
    GetTextAfterOffset: asking(textAfterOffset),
    SetCaretOffset: asking(setCaretOffset),

    GetAttributes: readRun,
    GetAttributeRun: readRun,
    GetAttributeValue: ({ node }, offset: number, name: string) =>
      new Map(Object.entries(attributeRun(node, offset).attributes)).get(name) ?? '',
    GetDefaultAttributes: defaultsOf,
    GetDefaultAttributeSet: defaultsOf,

    GetCharacterExtents: asking(characterExtents),
    GetRangeExtents: asking(rangeExtents),
    GetBoundedRanges({ node }, ...inputs: number[]) {
      const [x = 0, y = 0, width = 0, height = 0, coordinates = 0, xClip = 0, yClip = 0] = inputs
      const ranges = boundedRanges(node, { x, y, width, height }, coordinates, xClip, yClip)
      // The protocol has no use for each range's last value.
      return ranges.map(({ start, end, content }) => [start, end, content, ['i', 0]])
    },
    GetOffsetAtPoint: asking(offsetAtClientPoint),
    ScrollSubstringTo: asking(scrollRangeTo),
    ScrollSubstringToPoint: asking(scrollRangeToPoint),

    GetNSelections: ({ node }) => selectionsOf(node).length,
    GetSelection({ node }, index: number) {
      const { start, end } = selectionAt(node, index)
      return [start, end]
    },
    AddSelection: asking(addSelection),
    RemoveSelection: asking(removeSelection),
    SetSelection: asking(replaceSelection),
  },
}

export const editableText: Answers<'editableText'> = {
  properties: {},
  methods: {
    SetTextContents: asking(setTextContents),
    InsertText: ({ node }, offset: number, text: string, bytes: number) =>
      insertText(node, offset, firstBytes(text, bytes)),
    DeleteText: asking(deleteText),
    CopyText: asking(copyText),
    CutText: asking(cutText),
    PasteText: asking(pasteText),
  },
}

export const hypertext: Answers<'hypertext'> = {
  properties: {},
  methods: {
    GetNLinks: ({ node }) => linkNodes(node).length,
    GetLink: ({ node, server }, index: number) => server.referenceToHyperlink(linkNodes(node)[index]),
    GetLinkIndex: asking(linkIndexAt),
  },
}

export const hyperlink: Answers<'hyperlink'> = {
  properties: {
    NAnchors: asking(anchorCount),
    StartIndex: ({ node }) => targetOf(node).start,
    EndIndex: ({ node }) => targetOf(node).end,
  },
  methods: {
    GetObject: ({ node, server }, anchor: number) => server.referenceTo(anchorAt(node, anchor)),
    GetURI: ({ node }, anchor: number) => (anchorAt(node, anchor) && targetOf(node).uri) ?? '',
    IsValid: ({ node }) => !node.defunct,
  },
}
