// The Selection interface.
import type { AnyDescription } from '../schema/description'
import { withIndex } from '../tree/children/index-list'
import type { AccessibleNode } from '../tree/node'
import { allowsMultiple, isUsable } from '../tree/reader'
import { isOperable } from '../tree/states'
import { toPartIndex } from './children'

/** The most parts that are selected at once, since that reads each of them and builds an array of every index. */
export const maxSelected = 2 ** 20

/** The selected children that exist. */
export function readSelection(node: AccessibleNode): readonly number[] {
  return node.children?.selection.all() ?? []
}

const isSelectable = (node: AccessibleNode, part: AnyDescription | undefined): boolean =>
  isUsable(node, node.read('states', part?.states))

export function setSelection(node: AccessibleNode, indexes: number[]): boolean {
  return isOperable(node) && node.run('selection.set', node.description.selection?.set, indexes)
}

// In the functions below, `child` is a client's index among all the children, and `nth` counts only the selected ones.

export function selectedChild(node: AccessibleNode, nth: number): AccessibleNode | undefined {
  return node.children?.at(readSelection(node)[nth] ?? -1)
}

export function isChildSelected(node: AccessibleNode, child: number): boolean {
  return node.children?.selection.has(toPartIndex(node, child)) ?? false
}

export function deselect(node: AccessibleNode, nth: number): boolean {
  const selected = readSelection(node)
  return nth in selected && setSelection(node, selected.toSpliced(nth, 1))
}

export function deselectChild(node: AccessibleNode, child: number): boolean {
  return setSelected(node, toPartIndex(node, child), false)
}

export function selectChild(node: AccessibleNode, child: number): boolean {
  return setSelected(node, toPartIndex(node, child), true)
}

/** Selects or deselects one child. `index` is the author's index, not a client's. */
export function setSelected(node: AccessibleNode, index: number, selected: boolean): boolean {
  if (index < 0 || index >= (node.children?.count() ?? 0)) return false
  if (!selected) return deselect(node, readSelection(node).indexOf(index))
  if (!isSelectable(node, node.children?.peek(index))) return false
  return setSelection(node, allowsMultiple(node) ? withIndex(readSelection(node), index, true) : [index])
}

export function selectAll(node: AccessibleNode): boolean {
  const length = node.children?.count() ?? 0
  const maySet = node.description.selection?.set !== undefined && isOperable(node)
  if (!maySet || !allowsMultiple(node) || length > maxSelected) return false
  const indexes: number[] = []
  for (let index = 0; index < length; index++) {
    const part = node.children?.skim(index)
    // A faulty description would be reported a million times over.
    if (!part) return false
    if (isSelectable(node, part)) indexes.push(index)
  }
  return setSelection(node, indexes)
}
