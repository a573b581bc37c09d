// A client's changes to a text's selections, in code-point offsets that nobody has checked.
import type { AccessibleNode } from '../node'
import { isOperable } from '../state-reading'
import type { TextRange } from '../types/text'
import { rangeWithin } from './commands'

export function selectionsOf(node: AccessibleNode): TextRange[] {
  return node.text?.current().selections() ?? []
}

/** Refuses them all if one is not within the text. One made backwards has its ends the other way round. */
export function setSelections(node: AccessibleNode, wanted: readonly TextRange[]): boolean {
  const text = node.text?.current()
  if (!text || !isOperable(node)) return false
  const ranges = wanted.flatMap(
    ({ start, end }) =>
      (end >= 0 && end < start ? rangeWithin(text, end, start) : rangeWithin(text, start, end)) ?? [],
  )
  const indexes = ranges.map((range) => text.toIndexes(range))
  return ranges.length === wanted.length && node.run('text.setSelections', text.source.setSelections, indexes)
}

export function addSelection(node: AccessibleNode, range: TextRange): boolean {
  return setSelections(node, [...selectionsOf(node), range])
}

export function removeSelection(node: AccessibleNode, index: number): boolean {
  const current = selectionsOf(node)
  return index in current && setSelections(node, current.toSpliced(index, 1))
}

/** Clients also use index 0 to make the first. */
export function replaceSelection(node: AccessibleNode, index: number, range: TextRange): boolean {
  const current = selectionsOf(node)
  return (index === 0 || index in current) && setSelections(node, current.toSpliced(index, 1, range))
}
