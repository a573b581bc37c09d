// Orca 43 to 48 never say that something is ARIA's `current`, Orca 43 leaves out a meter's value, and no Orca says
// whether a tab is selected.
//
// We put those words in the description, which is spoken on arrival, for Where Am I, and when it changes.
import type { AnyDescription } from '../schema/description'
import type { AccessibleNode } from '../tree/node'
import { readValue, readValueText } from '../tree/readings'
import { isManual, readCurrent, readStates } from '../tree/states'
import { isOrca43, orca49, readerVersionOf } from './version'
import { words } from './words'

const currentWords = new Map<string, keyof typeof words & `current${string}`>([
  ['page', 'currentPage'],
  ['step', 'currentStep'],
  ['location', 'currentLocation'],
  ['date', 'currentDate'],
  ['time', 'currentTime'],
])

/** A cheap test, since most parts fail it and a refresh reads them all. */
const mayBeCurrent = ({ states, attributes }: AnyDescription): boolean =>
  typeof states === 'function' ||
  typeof attributes === 'function' ||
  Boolean(states?.current ?? attributes?.current)

/** Whether a widget's description on the bus may differ from the author's. */
export const mayHaveUnspokenStates = (description: AnyDescription): boolean =>
  mayBeCurrent(description) ||
  description.chart !== undefined ||
  (description.value !== undefined && description.role !== 'slider')

export function wordsForCurrent(node: AccessibleNode): string | undefined {
  const kind = mayBeCurrent(node.description) ? readCurrent(node) : undefined
  return kind && words[currentWords.get(kind) ?? 'currentItem']
}

/** Whether a node is a tab that can have the focus without being selected. */
export function isManualTab(node: AccessibleNode): boolean {
  let list = node.parent
  while (list && !list.description.activation) list = list.parent
  return list !== undefined && node.role() === 'tab' && isManual(list)
}

/** Only while the meter has the focus, since others may move on every frame. */
function valueOfMeter(node: AccessibleNode): string | undefined {
  const { description, parent, tree } = node
  if (!description.value || !tree.state.focused || node.role() !== 'meter') return undefined
  if (parent?.children?.isActive(node) === false || !isOrca43(node)) return undefined
  const value = readValue(node)
  return readValueText(node, value) || words.number(value)
}

/** What the running screen reader would leave unsaid of a node's states and value. */
export function unspokenStatesOf(node: AccessibleNode): string | undefined {
  const current = wordsForCurrent(node)
  const isUnselected = isManualTab(node) && readStates(node).selected === false
  const reader = current || isUnselected ? readerVersionOf(node) : undefined
  const meter = valueOfMeter(node)
  if (reader === undefined) return meter
  const all = [meter, isUnselected && words.notSelected, reader < orca49 && current]
  return all.filter(Boolean).join(', ') || undefined
}
