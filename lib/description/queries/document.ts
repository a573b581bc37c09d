// The Document interface.
import type { WantedSelection } from '../schema/text'
import type { AccessibleNode } from '../tree/node'
import { documentAttributes, same } from '../tree/readings'
import { isOperable } from '../tree/states'
import { caretOffset, selectionsOf, setCaretOffset, setSelections } from './text'

export { documentAttributes } from '../tree/readings'

export function documentAttribute(node: AccessibleNode, name: string): string | undefined {
  const attributes = documentAttributes(node)
  return Object.hasOwn(attributes, name) ? attributes[name] : undefined
}

export function setDocumentAttribute(node: AccessibleNode, name: string, value: string): boolean {
  return (
    isOperable(node) &&
    node.run('document.setAttribute', node.description.document?.setAttribute, name, value)
  )
}

export const documentType = (node: AccessibleNode): string | undefined =>
  node.read('document.type', node.description.document?.type)

/** The current page or the number of pages, or -1 if that is not known. */
export function readPages(node: AccessibleNode, which: 'page' | 'pageCount'): number {
  return node.read(`document.${which}`, node.description.document?.[which]) ?? -1
}

export function documentSelections(node: AccessibleNode): Required<WantedSelection>[] {
  return selectionsOf(node).map((range) => ({ ...range, startIsActive: node.text?.caret() === range.start }))
}

/**
 * Sets the selections, and moves the caret to the last one's active end. A description selects within one text, so they
 * are refused unless each has both its ends in the node's own.
 */
export function setDocumentSelections(
  node: AccessibleNode,
  wanted: readonly (WantedSelection & { isOwn: boolean })[],
): boolean {
  if (!wanted.every(({ isOwn }) => isOwn) || !setSelections(node, wanted)) return false
  const ends = (): number[] => selectionsOf(node).flatMap(({ start, end }) => [start, end])
  const [before, backwards] = [ends(), wanted.at(-1)?.startIsActive === true]
  const [start, end] = before.slice(-2)
  if (start === undefined || end === undefined || (caretOffset(node) === start) === backwards) return true
  // An editor may drop its selection when the caret moves, and the selection matters more.
  return !setCaretOffset(node, backwards ? start : end) || same(before, ends()) || setSelections(node, wanted)
}
