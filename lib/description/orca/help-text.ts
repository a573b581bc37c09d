// Orca 43 to 45: they never ask for help text, so we append it to the description.
//
// Every Orca: it says a tooltip only as a description, which is how GTK gives its own.
import type { AccessibleNode } from '../tree/node'
import { unspokenStatesOf } from './state-words'
import { hasHelpProperty, sharedVersionOf } from './version'
import { joinHelp } from './words'

/** Whether the node has help text, and clients get it as a property of its own. */
export const carriesHelpText = (node: AccessibleNode): boolean =>
  node.description.helpText !== undefined && hasHelpProperty(sharedVersionOf(node))

export function helpTextOf(node: AccessibleNode): string | undefined {
  const own = carriesHelpText(node) ? node.read('helpText', node.description.helpText) : undefined
  return joinHelp(own, node.tree.remarks.helpFor(node))
}

const simplify = (text: string | undefined): string =>
  (text ?? '')
    .trim()
    .toLowerCase()
    .replace(/(?<=.)[.…:]+$/, '')

/** The `description` field, followed by the tooltip unless that only repeats other words. */
export function readOwnDescription(node: AccessibleNode): string | undefined {
  const { description, tooltip, helpText } = node.description
  const [own, tip] = [node.read('description', description), node.read('tooltip', tooltip)]
  if (!tip) return own
  const isRepeat = [node.name(), own, node.read('helpText', helpText)].map(simplify).includes(simplify(tip))
  return isRepeat ? own : joinHelp(own, tip)
}

/** The description and the tooltip, followed by the help text where that has no property of its own. */
export function readDescription(node: AccessibleNode): string | undefined {
  const description = joinHelp(unspokenStatesOf(node), readOwnDescription(node))
  const help = carriesHelpText(node) ? undefined : node.read('helpText', node.description.helpText)
  return joinHelp(description, help)
}
