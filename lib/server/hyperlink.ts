import { linkOf } from '../description/text/links'
import type { Answers } from './answers'

// A link has one anchor, which is the part made from it.
export const hyperlink: Answers<'hyperlink'> = {
  isFor: linkOf,
  properties: {
    NAnchors: ({ node }) => (node.defunct ? 0 : 1),
    StartIndex: ({ node }) => linkOf(node)?.start ?? -1,
    EndIndex: ({ node }) => linkOf(node)?.end ?? -1,
  },
  methods: {
    GetObject: ({ node, server }, anchor: number) => server.referenceTo(anchor === 0 ? node : undefined),
    GetURI: ({ node }, anchor: number) => (anchor === 0 && linkOf(node)?.uri) || '',
    IsValid: ({ node }) => !node.defunct,
  },
}
