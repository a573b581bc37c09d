import { isLink, linkOf } from '../description/text/links'
import type { Answers } from './answers'

// A link has one anchor, which is the link itself. One that is not in a text has no offsets and no address.
export const hyperlink: Answers<'hyperlink'> = {
  isFor: isLink,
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
