import { joinHelp } from '../common/screen-reader'
import type { AccessibleNode } from './node'
import { versionFor } from './screen-reader'

/** Whether the node has help text, and clients ask for that, which came with AT-SPI 2.52. */
export const carriesHelpText = (node: AccessibleNode): boolean =>
  node.description.helpText !== undefined && versionFor(node) >= 52

export function helpTextOf(node: AccessibleNode): string | undefined {
  return carriesHelpText(node) ? node.read('helpText', node.description.helpText) : undefined
}

/** For older clients, the help text follows the description, so that it is still said. */
export function withHelpText(node: AccessibleNode, description: string | undefined): string | undefined {
  const help = carriesHelpText(node) ? undefined : node.read('helpText', node.description.helpText)
  return joinHelp(description, help)
}
