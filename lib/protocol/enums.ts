// AT-SPI's numbers for roles, states and relations.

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

// The states by AT-SPI's names, in the order of its bits.
// prettier-ignore
export const stateNames = [
  'invalid', 'active', 'armed', 'busy', 'checked', 'collapsed', 'defunct', 'editable', 'enabled', 'expandable',
  'expanded', 'focusable', 'focused', 'has-tooltip', 'horizontal', 'iconified', 'modal', 'multi-line',
  'multiselectable', 'opaque', 'pressed', 'resizable', 'selectable', 'selected', 'sensitive', 'showing',
  'single-line', 'stale', 'transient', 'vertical', 'visible', 'manages-descendants', 'indeterminate',
  'required', 'truncated', 'animated', 'invalid-entry', 'supports-autocompletion', 'selectable-text',
  'default', 'visited', 'checkable', 'has-popup', 'read-only',
] as const

/** A state, by AT-SPI's name. */
export type StateName = (typeof stateNames)[number]

const bitsByName = new Map(stateNames.map((name, bit) => [name, bit]))

/** The states in a bit set. */
export function statesIn(words: readonly number[]): StateName[] {
  return stateNames.filter((_, bit) => ((words[bit >> 5] ?? 0) >>> (bit & 31)) & 1)
}

/** The bit set of some states. */
export function toBitSet(states: Iterable<StateName>): number[] {
  const words = [0, 0]
  for (const state of states) {
    const bit = bitsByName.get(state) ?? 0
    words[bit >> 5] = ((words[bit >> 5] ?? 0) | (1 << (bit & 31))) >>> 0
  }
  return words
}

// The relations, in the order of AT-SPI's numbers, which start at 1.
// prettier-ignore
const relationNames = [
  'labelFor', 'labelledBy', 'controls', 'controlledBy', 'memberOf', 'tooltipFor', 'nodeChildOf', 'nodeParentOf',
  'extended', 'flowTo', 'flowsFrom', 'subwindowOf', 'embeds', 'embeddedBy', 'popupFor', 'parentWindowOf',
  'descriptionFor', 'describedBy', 'details', 'detailsFor', 'errorMessage', 'errorFor',
] as const

/** How one node relates to others: ARIA's word where it has one, else ATK's, in camelCase. */
export type Relation = (typeof relationNames)[number]

/** The word for one of AT-SPI's relation numbers. */
export function relationOf(number: number): Relation | undefined {
  return relationNames[number - 1]
}

/** AT-SPI's number for a relation. */
export function relationNumberOf(relation: Relation): number {
  return relationNames.indexOf(relation) + 1
}
