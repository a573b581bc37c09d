// The EditableText interface. Each edit takes a client's offsets, and says whether it was done.
import type { TextRange } from '../schema/text'
import type { AccessibleNode } from '../tree/node'
import { isWritable } from '../tree/states'
import { rangeWithin } from './text-ranges'

/** A client's range as string indexes, if it lies in a text that may be changed. */
function writableRange(node: AccessibleNode, start: number, end: number): TextRange | undefined {
  const text = node.text?.current()
  const range = text && rangeWithin(text.length, start, end)
  return text && range && isWritable(node) ? text.toIndexes(range) : undefined
}

function replaceRange(node: AccessibleNode, start: number, end: number, inserted: string): boolean {
  const range = writableRange(node, start, end)
  return !!range && node.run('text.replace', node.description.text?.replace, range.start, range.end, inserted)
}

export const setTextContents = (node: AccessibleNode, text: string): boolean =>
  replaceRange(node, 0, -1, text)

export function insertText(node: AccessibleNode, offset: number, inserted: string): boolean {
  return inserted !== '' && replaceRange(node, offset, offset, inserted)
}

export function deleteText(node: AccessibleNode, start: number, end: number): boolean {
  const range = writableRange(node, start, end)
  return !!range && range.start < range.end && replaceRange(node, start, end, '')
}

export function formatText(
  node: AccessibleNode,
  start: number,
  end: number,
  attributes: Record<string, string>,
): boolean {
  const [range, format] = [writableRange(node, start, end), node.description.text?.setAttributes]
  return !!range && node.run('text.setAttributes', format, range.start, range.end, attributes)
}

export function copyText(node: AccessibleNode, start: number, end: number): boolean {
  const text = node.text?.current()
  const range = text && rangeWithin(text.length, start, end)
  if (!text || !range || text.masked || range.start === range.end) return false
  node.tree.host.copy(text.slice(range.start, range.end))
  return true
}

export function cutText(node: AccessibleNode, start: number, end: number): boolean {
  return isWritable(node) && copyText(node, start, end) && deleteText(node, start, end)
}

/** Pastes at an offset. The clipboard answers later, so true means only that it was asked. */
export function pasteText(node: AccessibleNode, offset: number): boolean {
  if (!writableRange(node, offset, offset)) return false
  node.tree.host.paste((pasted) => insertText(node, offset, pasted))
  return true
}
