// The Hypertext interface of a text, and the Hyperlink interface of each of its links.
import { countOfferedLinks, toClientLinkIndex, toTrueLinkIndex } from '../orca/many-links'
import type { TextRange } from '../schema/text'
import type { AccessibleNode } from '../tree/node'
import { linkOf } from '../tree/text/markup'

export const linkCount = ({ text }: AccessibleNode): number =>
  text ? (text.currentLinks(), countOfferedLinks(text)) : 0

/** The node of the link at a client's index. A text's links are its last parts. */
export function linkAt(node: AccessibleNode, clientIndex: number): AccessibleNode | undefined {
  const { text } = node
  if (!text) return undefined
  const index = toTrueLinkIndex(text, clientIndex)
  const { all } = text.currentLinks(text.links.all[index])
  const part = all[index] && node.children?.at(node.children.count() - all.length + index)
  return part && linkOf(part) ? part : undefined
}

/** The index of the link that holds a code-point offset, or -1. */
export function linkIndexAt({ text }: AccessibleNode, offset: number): number {
  const links = text?.currentLinks()
  if (!text || !links || offset < 0 || offset >= text.length) return -1
  return toClientLinkIndex(text, links.indexAt(text.buffer.toIndex(offset)))
}

/** A link has one anchor, which is the link itself. */
export const anchorCount = (link: AccessibleNode): number => (link.defunct ? 0 : 1)

export const anchorAt = (link: AccessibleNode, anchor: number): AccessibleNode | undefined =>
  anchor === 0 && !link.defunct ? link : undefined

/** A link that is not in a text has no address, and offsets of -1. */
export function targetOf(node: AccessibleNode): TextRange & { uri?: string } {
  if (linkOf(node)) node.parent?.text?.currentLinks(linkOf(node))
  const link = linkOf(node)
  return link ? { ...link.range, uri: link.uri } : { start: -1, end: -1 }
}

export function holdsCaret(link: AccessibleNode): boolean {
  const [{ start, end }, caret] = [targetOf(link), link.parent?.text?.caret() ?? -1]
  return caret >= start && caret < end
}
