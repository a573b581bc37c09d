// A client's edits, in code-point offsets that nobody has checked. Each says whether it was done.
import type { AccessibleNode } from '../node'
import { isWritable } from '../state-reading'
import { rangeWithin, replaceText } from './commands'

/** An end of -1 is the text's end. */
export function replaceRange(node: AccessibleNode, start: number, end: number, inserted: string): boolean {
  const text = node.text?.current()
  const range = text && rangeWithin(text, start, end)
  return !!text && !!range && replaceText(text, range, inserted)
}

export function insertText(node: AccessibleNode, offset: number, inserted: string): boolean {
  return inserted !== '' && replaceRange(node, offset, offset, inserted)
}

export function deleteText(node: AccessibleNode, start: number, end: number): boolean {
  const last = end === -1 ? (node.text?.current().length ?? 0) : end
  return start < last && replaceRange(node, start, last, '')
}

export function copyText(node: AccessibleNode, start: number, end: number): boolean {
  const text = node.text?.current()
  const range = text && rangeWithin(text, start, end)
  if (!text || !range || text.masked || range.start === range.end) return false
  node.tree.host.copy(text.slice(range.start, range.end))
  return true
}

export function cutText(node: AccessibleNode, start: number, end: number): boolean {
  return isWritable(node) && copyText(node, start, end) && deleteText(node, start, end)
}

/** The clipboard answers later, so this says only whether it was asked. */
export function pasteText(node: AccessibleNode, offset: number): boolean {
  const text = node.text?.current()
  if (!text || !rangeWithin(text, offset, offset) || !isWritable(node)) return false
  node.tree.host.paste((pasted) => insertText(node, offset, pasted))
  return true
}
