// The Action interface.
import type { KeyBinding } from '../schema/description'
import type { AccessibleNode } from '../tree/node'
import { readActions } from '../tree/readings'
import { isOperable } from '../tree/states'

interface ActionWords {
  name: string
  localizedName: string
  description: string | undefined
  keyBinding: string | undefined
}

export const actionCount = (node: AccessibleNode): number => readActions(node).length

export const actionName = (node: AccessibleNode, index: number): string | undefined =>
  readActions(node)[index]?.name

export const canRunAction = (node: AccessibleNode, index: number): boolean =>
  index in readActions(node) && isOperable(node)

export function runAction(node: AccessibleNode, index: number): boolean {
  const action = readActions(node)[index]
  return action !== undefined && isOperable(node) && node.run(`actions.${action.name}.run`, action.run)
}

/** An action's name, description and keys. All are undefined if there is no action at that index. */
export function wordsOfAction(node: AccessibleNode, index: number): Partial<ActionWords> {
  const action = readActions(node)[index]
  return {
    name: action?.name,
    localizedName: node.read('actions[].localizedName', action?.localizedName) ?? action?.name,
    description: node.read('actions[].description', action?.description),
    keyBinding: action?.keys && formatKeyBinding(action.keys),
  }
}

/** The form that AT-SPI carries: `mnemonic;sequence;shortcut`, with colons inside the sequence. */
function formatKeyBinding({ mnemonic = '', sequence = [], shortcut = '' }: KeyBinding): string {
  // The form has no escapes, so its separators go by their key names.
  const named = (key: string): string => key.replaceAll(';', 'semicolon').replaceAll(':', 'colon')
  return [named(mnemonic), sequence.map(named).join(':'), named(shortcut)].join(';')
}
