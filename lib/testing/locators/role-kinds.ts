// The groups of roles that locators and the audit treat alike.
import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { Role } from '../../description/schema/roles'

const roles = (...words: Role[]): ReadonlySet<Role> => new Set(words)

/** Controls that hold something the user enters or picks. */
// prettier-ignore
export const fieldRoles = roles(
  'textbox', 'searchbox', 'password-text', 'combobox', 'spinbutton', 'slider', 'dial', 'rating',
)

/** Controls that stand alone and are pressed. */
// prettier-ignore
const buttonRoles = roles('button', 'toggle-button', 'push-button-menu', 'switch', 'checkbox', 'radio', 'link')

/** Entries in a menu, which the keyboard reaches by opening it. */
export const menuItemRoles = roles('menuitem', 'menuitemcheckbox', 'menuitemradio')

/** Parts that the arrow keys reach once their container, or one of them, has the focus. */
export const itemRoles = roles('tab', 'option', 'treeitem', 'radio')

/** Containers that move the focus among their own parts. */
// prettier-ignore
export const compositeRoles = roles(
  'table', 'grid', 'treegrid', 'tree', 'listbox', 'list', 'toolbar', 'radiogroup', 'menu', 'menubar',
)

/** Roles that say nothing of what a thing is. */
// prettier-ignore
export const emptyRoles = roles('generic', 'none', 'presentation', 'unknown', 'drawing-area', 'redundant-object')

/** Roles that take their name from the text inside them when they have none. */
// prettier-ignore
export const namedByContentRoles = roles(
  ...buttonRoles, ...menuItemRoles, ...itemRoles, 'listitem', 'cell', 'gridcell', 'heading',
)

/** Whether users operate a node with this role directly. */
export function isControl(role: Role): boolean {
  return [fieldRoles, buttonRoles, menuItemRoles, itemRoles].some((kind) => kind.has(role))
}

// Containers that take the focus for themselves, and do not pass it to a child that is not focusable.
// prettier-ignore
const plainContainers = roles(
  'scroll-pane', 'viewport', 'split-pane', 'frame', 'dialog', 'window', 'tab', 'internal-frame', 'document-web',
)

/** Whether a node takes the focus and then moves it among its children with keys of its own. */
export function movesFocusAmongChildren({ role, states }: SnapshotNode): boolean {
  return states.includes('focusable') && !plainContainers.has(role)
}
