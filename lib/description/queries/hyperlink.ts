// The Hypertext interface of a text, and the Hyperlink interface of each of its links.
import type { TextRange } from '../schema/text'
import type { AccessibleNode } from '../tree/node'
import { linkOf } from '../tree/text/markup'

/** The nodes made from a node's `text.links`. */
export function linkNodes(node: AccessibleNode): AccessibleNode[] {
  node.text?.current()
  node.children?.count()
  return node.children?.made().filter(linkOf) ?? []
}

/** The index of the link that holds a code-point offset, or -1. */
export function linkIndexAt(node: AccessibleNode, offset: number): number {
  return linkNodes(node)
    .map(linkOf)
    .findIndex((link) => link !== undefined && offset >= link.start && offset < link.end)
}

/** A link has one anchor, which is the link itself. */
export const anchorCount = (link: AccessibleNode): number => (link.defunct ? 0 : 1)

export const anchorAt = (link: AccessibleNode, anchor: number): AccessibleNode | undefined =>
  anchor === 0 && !link.defunct ? link : undefined

/** A link that is not in a text has no address, and offsets of -1. */
export const targetOf = (link: AccessibleNode): TextRange & { uri?: string } =>
  linkOf(link) ?? { start: -1, end: -1 }

export function holdsCaret(link: AccessibleNode): boolean {
  const [{ start, end }, caret] = [targetOf(link), link.parent?.text?.caret() ?? -1]
  return caret >= start && caret < end
}
