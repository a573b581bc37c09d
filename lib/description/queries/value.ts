// The Value interface.
import type { AccessibleNode } from '../tree/node'
import { readRange, readValue, readValueText } from '../tree/readings'
import { isWritable } from '../tree/states'

export { readRange, readSubRanges, readValue } from '../tree/readings'

export const valueTextOf = (node: AccessibleNode): string | undefined => readValueText(node, readValue(node))

/** The step of the arrow keys, which clients are given too. Only a value that can be set has a default step. */
export function readStep(node: AccessibleNode): number {
  const step = node.read('value.step', node.description.value?.step) ?? 0
  if (step || !node.description.value?.set) return step
  const { min, max } = readRange(node)
  return max - min > 1 ? 1 : (max - min) / 100
}

export function setValue(node: AccessibleNode, wanted: number): boolean {
  if (Number.isNaN(wanted) || !isWritable(node)) return false
  const { min, max } = readRange(node)
  return node.run('value.set', node.description.value?.set, Math.min(max, Math.max(min, wanted)))
}
