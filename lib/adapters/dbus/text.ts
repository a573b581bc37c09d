// The interfaces of a text: Text, EditableText, Hypertext and Hyperlink.
import { firstBytes } from '../../common/code-points'
import * as editing from '../../description/queries/editable-text'
import {
  anchorAt,
  anchorCount,
  linkAt,
  linkCount,
  linkIndexAt,
  targetOf,
} from '../../description/queries/hyperlink'
import * as text from '../../description/queries/text'
import { type Answers, asking, type Subject } from './answers'

const defaultsOf = ({ node }: Subject): [string, string][] => Object.entries(text.defaultAttributesOf(node))

function readRun({ node }: Subject, offset: number, withDefaults = false): unknown[] {
  const { attributes, start, end } = text.attributeRun(node, offset)
  return [Object.entries({ ...(withDefaults && text.defaultAttributesOf(node)), ...attributes }), start, end]
}

export const textAnswers: Answers<'text'> = {
  properties: {
    CharacterCount: asking(text.characterCount),
    CaretOffset: asking(text.caretOffset),
  },
  methods: {
    GetText: asking(text.textInRange),
    GetCharacterAtOffset: asking(text.characterAt),
    GetStringAtOffset: asking(text.stringAtOffset),
    GetTextAtOffset: asking(text.textAtOffset),
    GetTextBeforeOffset: asking(text.textBeforeOffset),
    GetTextAfterOffset: asking(text.textAfterOffset),
    SetCaretOffset: asking(text.setCaretOffset),

    GetAttributes: readRun,
    GetAttributeRun: readRun,
    GetAttributeValue: ({ node }, offset: number, name: string) =>
      new Map(Object.entries(text.attributeRun(node, offset).attributes)).get(name) ?? '',
    GetDefaultAttributes: defaultsOf,
    GetDefaultAttributeSet: defaultsOf,

    GetCharacterExtents: asking(text.characterExtents),
    GetRangeExtents: asking(text.rangeExtents),
    GetBoundedRanges({ node }, ...inputs: number[]) {
      const [x = 0, y = 0, width = 0, height = 0, coordinates = 0, xClip = 0, yClip = 0] = inputs
      const ranges = text.boundedRanges(node, { x, y, width, height }, coordinates, xClip, yClip)
      // The protocol has no use for each range's last value.
      return ranges.map(({ start, end, content }) => [start, end, content, ['i', 0]])
    },
    GetOffsetAtPoint: asking(text.offsetAtClientPoint),
    ScrollSubstringTo: asking(text.scrollRangeTo),
    ScrollSubstringToPoint: asking(text.scrollRangeToPoint),

    GetNSelections: ({ node }) => text.selectionsOf(node).length,
    GetSelection({ node }, index: number) {
      const { start, end } = text.selectionAt(node, index)
      return [start, end]
    },
    AddSelection: asking(text.addSelection),
    RemoveSelection: asking(text.removeSelection),
    SetSelection: asking(text.replaceSelection),
  },
}

export const editableTextAnswers: Answers<'editableText'> = {
  properties: {},
  methods: {
    SetTextContents: asking(editing.setTextContents),
    InsertText: ({ node }, offset: number, text: string, bytes: number) =>
      editing.insertText(node, offset, firstBytes(text, bytes)),
    DeleteText: asking(editing.deleteText),
    CopyText: asking(editing.copyText),
    CutText: asking(editing.cutText),
    PasteText: asking(editing.pasteText),
  },
}

export const hypertextAnswers: Answers<'hypertext'> = {
  properties: {},
  methods: {
    GetNLinks: asking(linkCount),
    GetLink: ({ node, server }, index: number) => server.referenceToHyperlink(linkAt(node, index)),
    GetLinkIndex: asking(linkIndexAt),
  },
}

export const hyperlinkAnswers: Answers<'hyperlink'> = {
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
