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

/** The form that AT-SPI carries: `mnemonic;sequence;shortcut`, with colons inside the sequence. */
export function formatKeyBinding({ mnemonic = '', sequence = [], shortcut = '' }: KeyBinding): string {
  // The form has no escapes, so its separators go by their key names.
  const named = (key: string): string => key.replaceAll(';', 'semicolon').replaceAll(':', 'colon')
  return [named(mnemonic), sequence.map(named).join(':'), named(shortcut)].join(';')
}
