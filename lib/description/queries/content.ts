// The StreamableContent interface, which only ATK has.
import type { ContentStream } from '../schema/description'
import type { AccessibleNode } from '../tree/node'

export const contentTypes = (node: AccessibleNode): readonly string[] =>
  node.read('content.types', node.description.content?.types) ?? []

/** The content's address in one MIME type, or in the first if `type` is null. */
export function contentUri(node: AccessibleNode, type: string | null): string | undefined {
  const types = contentTypes(node)
  const wanted = type ?? types[0]
  if (wanted === undefined || !types.includes(wanted)) return undefined
  return node.read('content.uri', node.description.content?.uri, wanted)
}

type Opened = string | Uint8Array | ContentStream

/** Opens the content. `attempt` wraps the author's function, so that the adapter can catch a StreamError. */
export function openContent(
  node: AccessibleNode,
  type: string,
  attempt: (open: () => Opened) => Opened,
): Opened | undefined {
  const { content } = node.description
  if (!content || !contentTypes(node).includes(type)) return undefined
  return node.read('content.open', () => attempt(() => content.open.call(node.tree.owner, type)))
}
