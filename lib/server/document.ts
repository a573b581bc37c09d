import { documentAttribute, documentAttributes, readPages } from '../description/document'
import { selectionsOf, setDirectedSelections } from '../description/text/selections'
import type { Reference } from '../protocol/reference'
import { localeOf } from './accessible'
import type { Answers } from './answers'

type Selection = [first: Reference, start: number, last: Reference, end: number, startIsActive: boolean]

export const document: Answers<'document'> = {
  isFor: (node) => node.description.document,
  properties: {
    CurrentPageNumber: ({ node }) => readPages(node, 'page'),
    PageCount: ({ node }) => readPages(node, 'pageCount'),
  },
  methods: {
    GetAttributes: ({ node }) => Object.entries(documentAttributes(node)),
    GetAttributeValue: ({ node }, name: string) => documentAttribute(node, name) ?? '',
    GetLocale: localeOf,
    GetTextSelections: ({ node, server }) =>
      selectionsOf(node).map(({ start, end }): Selection => {
        const self = server.referenceTo(node)
        return [self, start, self, end, node.text?.caret() === start]
      }),
    // A description selects within one text, so a selection that reaches into a part is refused.
    SetTextSelections({ node, server }, selections: Selection[]) {
      const [, path] = server.referenceTo(node)
      const isOwn = selections.every(([first, , last]) => first[1] === path && last[1] === path)
      const ranges = selections.map(([, start, , end, startIsActive]) => ({ start, end, startIsActive }))
      return isOwn && setDirectedSelections(node, ranges)
    },
  },
}
