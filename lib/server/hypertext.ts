import { linkIndexAt, linkNodes } from '../description/text/links'
import type { Answers } from './answers'

export const hypertext: Answers<'hypertext'> = {
  isFor: (node) => node.description.text?.links,
  properties: {},
  methods: {
    GetNLinks: ({ node }) => linkNodes(node).length,
    GetLink: ({ node, server }, index: number) => server.referenceToHyperlink(linkNodes(node)[index]),
    GetLinkIndex: ({ node }, offset: number) => linkIndexAt(node, offset),
  },
}
