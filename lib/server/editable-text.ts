import { firstBytes } from '../description/text/code-points'
import {
  copyText,
  cutText,
  deleteText,
  insertText,
  pasteText,
  replaceRange,
} from '../description/text/editing'
import type { Answers } from './answers'

export const editableText: Answers<'editableText'> = {
  isFor: (node) => node.description.text?.replace,
  properties: {},
  methods: {
    SetTextContents: ({ node }, text: string) => replaceRange(node, 0, -1, text),
    InsertText: ({ node }, offset: number, text: string, bytes: number) =>
      insertText(node, offset, firstBytes(text, bytes)),
    DeleteText: ({ node }, start: number, end: number) => deleteText(node, start, end),
    CopyText: ({ node }, start: number, end: number) => copyText(node, start, end),
    CutText: ({ node }, start: number, end: number) => cutText(node, start, end),
    PasteText: ({ node }, offset: number) => pasteText(node, offset),
  },
}
