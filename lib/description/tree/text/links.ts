import type { AnyDescription } from '../../schema/description'
import type { TextLink, TextRange } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { extentsOf } from './geometry'

/** A link, in code-point offsets. */
export interface LinkInfo extends TextRange {
  uri: string
}

const links = new WeakMap<AnyDescription, LinkInfo>()

/** What a node links to, if it was made from one of its parent's `text.links`. */
export function linkOf(node: AccessibleNode): LinkInfo | undefined {
  return links.get(node.description)
}

/** A widget's interfaces are settled with its class, so its role must be a plain value for this. */
export const isLink = (node: AccessibleNode): boolean =>
  (node.parent ? node.role() : node.description.role) === 'link'

export function readLinks(node: AccessibleNode): readonly TextLink<unknown>[] {
  const { text } = node
  const given = text && !text.masked ? node.read('text.links', text.source.links) : undefined
  return given?.filter(({ start, end }) => start < end && start < (text?.buffer.length ?? 0)) ?? []
}

/** A part for each link. Its key is its target and which use of that it is, so it survives edits around it. */
export function describeLinks(node: AccessibleNode): AnyDescription[] {
  const { text } = node
  if (!text) return []
  const uses = new Map<string, number>()
  return readLinks(node).map((link) => {
    const { uri, visited, activate } = link
    const { start, end } = text.toOffsets(link)
    const use = uses.get(uri) ?? 0
    uses.set(uri, use + 1)
    const description: AnyDescription = {
      key: `link ${use} ${uri}`,
      role: 'link',
      name: text.slice(start, end),
      states: { visited, focusable: false },
      bounds: () => (end <= text.length ? extentsOf(text, start, end) : undefined),
      actions: activate ? [{ name: 'jump', run: activate }] : [],
    }
    links.set(description, { start, end, uri })
    return description
  })
}
