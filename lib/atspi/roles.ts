import { atkRoleNames, needsXmlRole, type Role, roleFromAtk } from '../description/roles'
import type { InterfaceName } from './interface-names'
import type { State } from './states'

// In the order of AT-SPI's numbers, by ATK's names.
// prettier-ignore
const atkRolesByNumber = [
  'invalid', 'accel-label', 'alert', 'animation', 'arrow', 'calendar', 'canvas', 'check-box',
  'check-menu-item', 'color-chooser', 'column-header', 'combo-box', 'date-editor', 'desktop-icon',
  'desktop-frame', 'dial', 'dialog', 'directory-pane', 'drawing-area', 'file-chooser', 'filler',
  'focus-traversable', 'font-chooser', 'frame', 'glass-pane', 'html-container', 'icon', 'image',
  'internal-frame', 'label', 'layered-pane', 'list', 'list-item', 'menu', 'menu-bar', 'menu-item',
  'option-pane', 'page-tab', 'page-tab-list', 'panel', 'password-text', 'popup-menu', 'progress-bar',
  'push-button', 'radio-button', 'radio-menu-item', 'root-pane', 'row-header', 'scroll-bar', 'scroll-pane',
  'separator', 'slider', 'spin-button', 'split-pane', 'statusbar', 'table', 'table-cell',
  'table-column-header', 'table-row-header', 'tear-off-menu-item', 'terminal', 'text', 'toggle-button',
  'tool-bar', 'tool-tip', 'tree', 'tree-table', 'unknown', 'viewport', 'window', 'extended', 'header',
  'footer', 'paragraph', 'ruler', 'application', 'autocomplete', 'editbar', 'embedded', 'entry', 'chart',
  'caption', 'document-frame', 'heading', 'page', 'section', 'redundant-object', 'form', 'link',
  'input-method-window', 'table-row', 'tree-item', 'document-spreadsheet', 'document-presentation',
  'document-text', 'document-web', 'document-email', 'comment', 'list-box', 'grouping', 'image-map',
  'notification', 'info-bar', 'level-bar', 'title-bar', 'block-quote', 'audio', 'video', 'definition',
  'article', 'landmark', 'log', 'marquee', 'math', 'rating', 'timer', 'static', 'math-fraction', 'math-root',
  'subscript', 'superscript', 'description-list', 'description-term', 'description-value', 'footnote',
  'content-deletion', 'content-insertion', 'mark', 'suggestion', 'push-button-menu', 'switch',
]

const sharedAtkRoles = new Set(
  [...atkRoleNames].filter(([role]) => needsXmlRole(role)).map(([, name]) => name),
)

/** ATK's name for one of AT-SPI's role numbers. */
export function atkRoleOf(number: number): string {
  return atkRolesByNumber[number] ?? 'unknown'
}

/** Whether several roles share this ATK role, so that the `xml-roles` attribute has to be read. */
export function isSharedAtkRole(atkRole: string): boolean {
  return sharedAtkRoles.has(atkRole)
}

/** What decides a node's role. */
export interface RoleEvidence {
  atkRole: string
  xmlRoles?: string
  states: readonly State[]
  interfaces: readonly InterfaceName[]
}

/** The role word for a node. */
export function decideRole({ atkRole, xmlRoles, states, interfaces }: RoleEvidence): Role {
  if (atkRole === 'switch') return 'switch'
  if (atkRole === 'invalid') return 'none'
  // GTK gives its entries and text views the role that static text has.
  const isField =
    interfaces.includes('editableText') || states.includes('editable') || states.includes('readonly')
  if (atkRole === 'text' && isField) return 'textbox'
  return roleFromAtk(atkRole, xmlRoles?.split(' ')[0]) ?? 'unknown'
}
