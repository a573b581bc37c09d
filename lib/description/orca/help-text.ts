// Orca 43 to 45: they never ask for help text, so we append it to the description.
import type { AccessibleNode } from '../tree/node'
import { unspokenStatesOf } from './state-words'
import { orca46, sharedVersionOf } from './version'

/** Whether help text has a property of its own, for clients of this version. */
export const hasHelpProperty = (sharedVersion: number): boolean => sharedVersion >= orca46

/** Whether the node has help text, and clients get it as a property of its own. */
export const carriesHelpText = (node: AccessibleNode): boolean =>
  node.description.helpText !== undefined && hasHelpProperty(sharedVersionOf(node))

export function helpTextOf(node: AccessibleNode): string | undefined {
  return carriesHelpText(node) ? node.read('helpText', node.description.helpText) : undefined
}

/** Joins two sentences, adding a full stop between them if there is none. */
export function joinHelp(description: string | undefined, help: string | undefined): string | undefined {
  if (!help || !description) return help || description
  return `${description}${/\p{Sentence_Terminal}$/u.test(description) ? '' : '.'} ${help}`
}

/** The `description` field, followed by the help text where that has no property of its own. */
export function readDescription(node: AccessibleNode): string | undefined {
  const description = joinHelp(unspokenStatesOf(node), node.read('description', node.description.description))
  const help = carriesHelpText(node) ? undefined : node.read('helpText', node.description.helpText)
  return joinHelp(description, help)
}
