import type { AccessibleNode } from './node'
import { stateChoices, type StateValues } from './states'
import { isOutOfView } from './view'

const paths = Object.fromEntries(
  Object.keys(stateChoices).map((state) => [state, `states.${state}`]),
) as Record<keyof StateValues, `states.${string}`>

/** States that follow from the other keys. The author's own override them. */
function impliedStates(node: AccessibleNode): StateValues {
  const { value, text, selection, table, document, window } = node.description
  const states: StateValues = {}
  if (value && !value.set) states.readonly = true
  if (text && !text.replace && !value && ['textbox', 'searchbox'].includes(node.role() ?? ''))
    states.readonly = true
  if (node.text?.isMultiline()) states.multiline = true
  if (selection && node.read('selection.multiple', selection.multiple)) states.multiselectable = true
  if (table?.setSelectedRows || table?.setSelectedColumns) states.multiselectable = true
  if (document && node.read('document.status', document.status) === 'loading') states.busy = true
  if (window && node.read('window.active', window.active)) states.active = true
  if (window && node.read('window.state', window.state) === 'minimized') states.iconified = true
  // Orca says that something is ARIA's `current` only if it has this state too.
  const current = node.read('attributes', node.description.attributes)?.current
  if (current && current !== 'false') states.active = true
  if (node.parent && isOutOfView(node)) states.offscreen = true
  node.parent?.children?.implyStates(node, states)
  return states
}

function inherit(node: AccessibleNode, states: StateValues): void {
  const above = node.parent && (node.parent.snapshot?.states ?? readStates(node.parent))
  if (above?.disabled || !node.tree.state.enabled) states.disabled = true
  if (above?.offscreen || above?.hidden || !node.tree.state.showing) states.offscreen = true
}

/** A node's states, apart from the focus. A widget's own sensitivity and visibility are its toolkit's to add. */
export function readStates(node: AccessibleNode): StateValues {
  const states = impliedStates(node)
  const given = node.read('states', node.description.states)
  for (const name in given) {
    const state = name as keyof StateValues
    const source = given[state]
    const value = typeof source === 'function' ? node.read(paths[state], source) : source
    if (value !== undefined && value !== null) (states as Record<string, unknown>)[state] = value
  }
  if (node.parent) inherit(node, states)
  return states
}

/** Whether a client may operate the node. */
export function isOperable(node: AccessibleNode): boolean {
  return !node.defunct && node.tree.state.enabled && !readStates(node).disabled
}

/** Whether a client may change the node's value or text. */
export function isWritable(node: AccessibleNode): boolean {
  return isOperable(node) && !readStates(node).readonly
}
