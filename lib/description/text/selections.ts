// A client's changes to a text's selections, in code-point offsets that nobody has checked.
import type { AccessibleNode } from '../node'
import { same } from '../readings'
import { isOperable } from '../state-reading'
import type { TextRange, WantedSelection } from '../types/text'
import { moveCaret, rangeWithin } from './commands'

export function selectionsOf(node: AccessibleNode): TextRange[] {
  return node.text?.current().selections() ?? []
}

/** Refuses them all if one is not within the text. One made backwards has its ends the other way round. */
export function setSelections(node: AccessibleNode, wanted: readonly WantedSelection[]): boolean {
  const text = node.text?.current()
  if (!text || !isOperable(node)) return false
  const ranges = wanted.flatMap(
    ({ start, end }) =>
      (end >= 0 && end < start ? rangeWithin(text, end, start) : rangeWithin(text, start, end)) ?? [],
  )
  const indexes = ranges.map((range, at) => ({
    ...text.toIndexes(range),
    ...(wanted[at]?.startIsActive && { startIsActive: true }),
  }))
  return ranges.length === wanted.length && node.run('text.setSelections', text.source.setSelections, indexes)
}

/** The same for a document, whose selections each have an active end. The caret goes to the last one's. */
export function setDirectedSelections(node: AccessibleNode, wanted: readonly WantedSelection[]): boolean {
  if (!setSelections(node, wanted)) return false
  const ends = (): number[] => selectionsOf(node).flatMap(({ start, end }) => [start, end])
  const [{ text }, before, backwards] = [node, ends(), wanted.at(-1)?.startIsActive === true]
  const [start, end] = before.slice(-2)
  if (!text || start === undefined || end === undefined || (text.caret() === start) === backwards) return true
  // An editor may drop its selection when the caret moves, and the selection matters more.
  return !moveCaret(text, backwards ? start : end) || same(before, ends()) || setSelections(node, wanted)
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
