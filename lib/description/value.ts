import type { AccessibleNode } from './node'
import { explain } from '../common/rules'
import { checkBounds } from './schema'
import { isWritable } from './state-reading'

export interface NamedRange {
  min: number
  max: number
  text: string | undefined
}

export function readValue(node: AccessibleNode): number {
  return node.read('value.get', node.description.value?.get) ?? 0
}

/** What an arrow key moves by, which clients use too. A value that cannot be set has no default. */
export function readStep(node: AccessibleNode): number {
  const step = node.read('value.step', node.description.value?.step) ?? 0
  if (step || !node.description.value?.set) return step
  const { min, max } = readRange(node)
  return max - min > 1 ? 1 : (max - min) / 100
}

export function readRange(node: AccessibleNode): { min: number; max: number } {
  const min = node.read('value.min', node.description.value?.min) ?? 0
  const max = node.read('value.max', node.description.value?.max) ?? 100
  const inverted = checkBounds(min, max)
  if (inverted) node.fault('value', explain('value', inverted))
  return { min, max: Math.max(min, max) }
}

export function readSubRanges(node: AccessibleNode): NamedRange[] {
  const ranges = node.read('value.ranges', node.description.value?.ranges) ?? []
  return ranges.map(({ min, max, text, name }) => ({
    min,
    max,
    text: text ?? (name && node.tree.host.translate(name)),
  }))
}

export function readValueText(node: AccessibleNode, value: number): string | undefined {
  const described = node.description.value
  const own = node.read('value.text', described?.text, value)
  if (own !== undefined || !described?.ranges) return own
  return readSubRanges(node).findLast(({ min, max }) => value >= min && value <= max)?.text
}

export function setValue(node: AccessibleNode, wanted: number): boolean {
  if (Number.isNaN(wanted) || !isWritable(node)) return false
  const { min, max } = readRange(node)
  return node.run('value.set', node.description.value?.set, Math.min(max, Math.max(min, wanted)))
}
