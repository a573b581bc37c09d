// The Action interface.
import { busNameOfAction } from '../orca/cells'
import { words } from '../orca/words'
import type { Action, KeyBinding } from '../schema/description'
import type { AccessibleNode } from '../tree/node'
import { closerFor, readOpened } from '../tree/popups'
import { readActions } from '../tree/readings'
import { completesText, isOperable, readStates } from '../tree/states'

interface ActionWords {
  name: string
  localizedName: string
  description: string | undefined
  keyBinding: string | undefined
}

/** The author's actions, and then one that opens and closes the node's `popup`. That one has no `run`. */
function actionsOf(
  node: AccessibleNode,
): readonly (Omit<Action<unknown>, 'run'> & Partial<Action<unknown>>)[] {
  const own = readActions(node)
  if (!node.description.popup || completesText(node)) return own
  return [...own, { name: own.length > 0 ? 'open popup' : 'click' }]
}

export const actionCount = (node: AccessibleNode): number => actionsOf(node).length

export const actionName = (node: AccessibleNode, index: number): string | undefined =>
  busNameOfAction(node, index) ?? actionsOf(node)[index]?.name

export const canRunAction = (node: AccessibleNode, index: number): boolean =>
  index in actionsOf(node) && isOperable(node)

function togglePopup(node: AccessibleNode): boolean {
  const command = readOpened(node, 'popup') ? 'close' : 'open'
  // The popup's keys need the focus. A key's own node is never started, and has the focus already.
  if (command === 'open' && node.snapshot) node.tree.focus(node)
  return node.run(`popup.${command}`, node.description.popup?.[command])
}

/** Runs an action. An item's default action closes the popups around it, unless `keepsPopups` is set. */
export function runAction(node: AccessibleNode, index: number, keepsPopups = false): boolean {
  const action = actionsOf(node)[index]
  if (!action || !isOperable(node)) return false
  if (!action.run) return togglePopup(node)
  const opensMore = node.role() === 'menuitem' && node.description.children !== undefined
  const isChoice = index === 0 && !keepsPopups && !opensMore && readStates(node).expanded === undefined
  // The action may take the node out of the tree.
  const close = isChoice ? closerFor(node) : undefined
  const isDone = node.run(`actions.${action.name}.run`, action.run)
  if (isDone) close?.()
  return isDone
}

/** An action's name, description and keys. All are undefined if there is no action at that index. */
export function wordsOfAction(node: AccessibleNode, index: number): Partial<ActionWords> {
  const action = actionsOf(node)[index]
  return {
    name: actionName(node, index),
    localizedName:
      node.read('actions[].localizedName', action?.localizedName) ?? (action && words.action(action.name)),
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
