import type { AccessibleNode } from './node'
import { toStrings } from './readings'

export function documentAttributes(node: AccessibleNode): Record<string, string> {
  return toStrings(node.read('document.attributes', node.description.document?.attributes))
}

export function documentAttribute(node: AccessibleNode, name: string): string | undefined {
  const attributes = documentAttributes(node)
  return Object.hasOwn(attributes, name) ? attributes[name] : undefined
}

/** -1 if it is not known. */
export function readPages(node: AccessibleNode, which: 'page' | 'pageCount'): number {
  return node.read(`document.${which}`, node.description.document?.[which]) ?? -1
}
