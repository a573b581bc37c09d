// Works out a node's states: those that the author gives, those that its other keys imply, and those that it inherits.
import { hidesExpanded } from '../orca/menus'
import type { Rect } from '../schema/fields'
import type { StateValues } from '../schema/states'
import { overlaps } from './geometry'
import type { AccessibleNode } from './node'
import { isPopupPlace } from './places'
import { holdsFocus, popupAround, readOpened } from './popups'
import { allowsMultiple, readState } from './reader'
import { readBounds, same } from './readings'
import type { AccessibleTree } from './tree'

/** The kind of ARIA's `current`, from the state or else the attribute. Undefined if the node is not current. */
export function readCurrent(node: AccessibleNode): string | undefined {
  const { states, attributes } = node.description
  const current =
    readState(node, node.read('states', states), 'current') ?? node.read('attributes', attributes)?.current
  return current && current !== 'false' ? String(current) : undefined
}

/** A node's attributes, with its `current` state among them as browsers have it. */
export function withCurrent(
  attributes: Record<string, string>,
  { current }: StateValues,
): Record<string, string> {
  if (current) return { ...attributes, current: String(current) }
  return current === false && attributes.current ? { ...attributes, current: 'false' } : attributes
}

/** Whether a tab list's arrows move the focus without showing a tab. */
export const isManual = (node: AccessibleNode): boolean =>
  node.read('activation', node.description.activation) === 'manual'

/** Whether a node is a text whose popup holds completions. Such a text is not said to be expanded or collapsed. */
export const completesText = (node: AccessibleNode): boolean =>
  node.description.text?.replace !== undefined && node.role() !== 'combobox'

function implyPopupStates(node: AccessibleNode, states: StateValues): void {
  states.haspopup = true
  if (node.description.text?.replace) states['supports-autocompletion'] = true
  if (!completesText(node) && !hidesExpanded(node)) states.expanded = readOpened(node, 'popup') !== undefined
}

/** States that follow from the other keys. The author's own override them. */
function impliedStates(node: AccessibleNode): StateValues {
  const { value, text, selection, table, document, window } = node.description
  const states: StateValues = {}
  if (value && !value.set) states.readonly = true
  if (text && !text.replace && !value && ['textbox', 'searchbox'].includes(node.role() ?? ''))
    states.readonly = true
  if (node.read('tooltip', node.description.tooltip)) states['has-tooltip'] = true
  if (node.text?.isMultiline()) states.multiline = true
  if (selection && allowsMultiple(node)) states.multiselectable = true
  if (table?.setSelectedRows || table?.setSelectedColumns) states.multiselectable = true
  if (document && node.read('document.status', document.status) === 'loading') states.busy = true
  if (window && node.read('window.active', window.active)) states.active = true
  if (window && node.read('window.state', window.state) === 'minimized') states.iconified = true
  // Orca says that something is ARIA's `current` only if it has this state too.
  if (readCurrent(node)) states.active = true
  if (node.parent && isOutOfView(node)) states.offscreen = true
  if (node.description.popup) implyPopupStates(node, states)
  if (isPopupPlace(node.place)) states.focusable = holdsFocus(node)
  else node.parent?.children?.implyStates(node, states)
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
    const value = readState(node, given, name as keyof StateValues)
    if (value !== undefined) (states as Record<string, unknown>)[name] = value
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

const areas = new WeakMap<AccessibleTree, Rect | undefined>()

/** The widget's area, or undefined until it has been given a size. */
function readArea(tree: AccessibleTree): Rect | undefined {
  const area = tree.host.area()
  return area && area.width > 1 && area.height > 1 ? area : undefined
}

function areaOf(tree: AccessibleTree): Rect | undefined {
  if (!areas.has(tree)) areas.set(tree, readArea(tree))
  return areas.get(tree)
}

/** Call when the widget may have a new size, which brings parts into view or out of it. */
export function syncSize(tree: AccessibleTree): void {
  if (!areas.has(tree) || tree.root.defunct || same(areas.get(tree), readArea(tree))) return
  areas.delete(tree)
  tree.changed()
}

/** The area in which a node can be seen: its widget's, or that of the popup that it is in. */
export function visibleAreaOf(node: AccessibleNode): Rect | undefined {
  // A popup may be drawn in a popover, outside the widget.
  const popup = popupAround(node)
  return popup ? readBounds(popup) : areaOf(node.tree)
}

function isOutOfView(part: AccessibleNode): boolean {
  const bounds = readBounds(part)
  const area = bounds && visibleAreaOf(part)
  if (!area || overlaps(bounds, area)) return false
  // Orca is silent on a cell that is not showing, even if it has the focus.
  return !(part.tree.state.focused && part.parent?.children?.isActive(part))
}
