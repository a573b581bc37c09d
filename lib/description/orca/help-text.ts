// Orca 43 to 45: they never ask for help text, so we append it to the description.
//
// Every Orca: it says a tooltip only as a description, which is how GTK gives its own.
import type { AccessibleNode } from '../tree/node'
import { helpForChart, summaryOf } from './charts'
import { unspokenStatesOf } from './state-words'
import { hasHelpProperty, sharedVersionOf } from './version'
import { joinHelp } from './words'

/** Whether the node has help text, and clients get it as a property of its own. */
export const carriesHelpText = (node: AccessibleNode): boolean =>
  (node.description.helpText ?? node.description.chart) !== undefined &&
  hasHelpProperty(sharedVersionOf(node))

/** The `helpText` field, followed by the library's own for a chart. */
export const readOwnHelp = (node: AccessibleNode): string | undefined =>
  joinHelp(node.read('helpText', node.description.helpText), helpForChart(node))

export function helpTextOf(node: AccessibleNode): string | undefined {
  const own = carriesHelpText(node) ? readOwnHelp(node) : undefined
  return joinHelp(own, node.tree.remarks.helpFor(node))
}

const simplify = (text: string | undefined): string =>
  (text ?? '')
    .trim()
    .toLowerCase()
    .replace(/(?<=.)[.…:]+$/, '')

/** The `description` field or else a chart's summary, followed by the tooltip unless that only repeats other words. */
export function readOwnDescription(node: AccessibleNode): string | undefined {
  const { description, tooltip, helpText, chart } = node.description
  const own = node.read('description', description) ?? (chart && summaryOf(node))
  const tip = node.read('tooltip', tooltip)
  if (!tip) return own
  const isRepeat = [node.name(), own, node.read('helpText', helpText)].map(simplify).includes(simplify(tip))
  return isRepeat ? own : joinHelp(own, tip)
}

/** The description and the tooltip, followed by the help text where that has no property of its own. */
export function readDescription(node: AccessibleNode): string | undefined {
  const description = joinHelp(unspokenStatesOf(node), readOwnDescription(node))
  const help = carriesHelpText(node) ? undefined : readOwnHelp(node)
  return joinHelp(description, help)
}
