// The roles by ATK's names, in the order of AT-SPI's numbers.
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

/** ATK's name for one of AT-SPI's role numbers. */
export function atkRoleOf(number: number): string {
  return atkRolesByNumber[number] ?? 'unknown'
}

const numbers = new Map(atkRolesByNumber.map((name, number) => [name, number]))

/** AT-SPI's number for a role, given ATK's name for it. */
export function roleNumberOf(atkName: string): number {
  return numbers.get(atkName) ?? roleNumberOf('unknown')
}

const ownNames: Record<string, string | undefined> = {
  'accel-label': 'accelerator label',
  statusbar: 'status bar',
  'tear-off-menu-item': 'tearoff menu item',
}

/** AT-SPI's English words for one of its role numbers. */
export function roleNameOf(number: number): string {
  const atkName = atkRoleOf(number)
  return ownNames[atkName] ?? atkName.replaceAll('-', ' ')
}
