import type { AccessibleNode } from './node'

/** Whether clients ask for help text, which came with AT-SPI 2.52. */
export const carriesHelpText = (node: AccessibleNode): boolean => node.tree.host.atspiVersion >= 52

export function helpTextOf(node: AccessibleNode): string | undefined {
  return carriesHelpText(node) ? node.read('helpText', node.description.helpText) : undefined
}

/** For older clients, the help text follows the description, so that it is still said. */
export function withHelpText(node: AccessibleNode, description: string | undefined): string | undefined {
  const help = carriesHelpText(node) ? undefined : node.read('helpText', node.description.helpText)
  if (!help || !description) return help || description
  return `${description}${/\p{Sentence_Terminal}$/u.test(description) ? '' : '.'} ${help}`
}
