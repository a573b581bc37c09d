import type { AccessibleNode } from './node'
import { isOperable } from './state-reading'
import type { Action, KeyBinding } from './types/description'

export function readActions(node: AccessibleNode): readonly Action<unknown>[] {
  return node.read('actions', node.description.actions) ?? []
}

export function runAction(node: AccessibleNode, index: number): boolean {
  const action = readActions(node)[index]
  return action !== undefined && isOperable(node) && node.run(`actions.${action.name}.run`, action.run)
}

/** What people are told of an action, which is nothing if there is none at that index. */
export function wordsOfAction(
  node: AccessibleNode,
  index: number,
): Partial<Record<'name' | 'localizedName' | 'description' | 'keyBinding', string>> {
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
