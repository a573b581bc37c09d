// The roles that an author can give, and their mapping to and from ATK's.
/**
 * ARIA's roles, each with the ATK role that stands for it. Where several share an ATK role, the first is what that role
 * reads back as, and the others are told apart by the `xml-roles` attribute.
 *
 * The mapping is Core-AAM's, except for four roles. `alert` and `generic` are as GTK has them, and orca/roles.ts gives
 * the reason for `form` and `tabpanel`.
 */
const ariaRoles = {
  alert: 'alert',
  dialog: 'dialog',
  alertdialog: 'alert',
  application: 'embedded',
  article: 'article',
  region: 'landmark',
  banner: 'landmark',
  complementary: 'landmark',
  contentinfo: 'landmark',
  main: 'landmark',
  navigation: 'landmark',
  search: 'landmark',
  blockquote: 'block-quote',
  button: 'push-button',
  caption: 'caption',
  cell: 'table-cell',
  gridcell: 'table-cell',
  checkbox: 'check-box',
  code: 'static',
  columnheader: 'column-header',
  combobox: 'combo-box',
  comment: 'comment',
  definition: 'description-value',
  deletion: 'content-deletion',
  document: 'document-frame',
  emphasis: 'static',
  form: 'form',
  generic: 'filler',
  none: 'filler',
  presentation: 'filler',
  group: 'panel',
  feed: 'panel',
  figure: 'panel',
  radiogroup: 'panel',
  rowgroup: 'panel',
  tabpanel: 'panel',
  heading: 'heading',
  img: 'image',
  image: 'image',
  insertion: 'content-insertion',
  link: 'link',
  list: 'list',
  directory: 'list',
  listbox: 'list-box',
  listitem: 'list-item',
  option: 'list-item',
  log: 'log',
  mark: 'mark',
  marquee: 'marquee',
  math: 'math',
  menu: 'menu',
  menubar: 'menu-bar',
  menuitem: 'menu-item',
  menuitemcheckbox: 'check-menu-item',
  menuitemradio: 'radio-menu-item',
  meter: 'level-bar',
  note: 'comment',
  paragraph: 'paragraph',
  progressbar: 'progress-bar',
  radio: 'radio-button',
  row: 'table-row',
  rowheader: 'row-header',
  scrollbar: 'scroll-bar',
  textbox: 'entry',
  searchbox: 'entry',
  sectionfooter: 'footer',
  sectionheader: 'header',
  separator: 'separator',
  slider: 'slider',
  spinbutton: 'spin-button',
  status: 'statusbar',
  strong: 'static',
  subscript: 'subscript',
  suggestion: 'suggestion',
  superscript: 'superscript',
  switch: 'toggle-button',
  tab: 'page-tab',
  table: 'table',
  grid: 'table',
  tablist: 'page-tab-list',
  term: 'description-term',
  time: 'static',
  timer: 'timer',
  toolbar: 'tool-bar',
  tooltip: 'tool-tip',
  tree: 'tree',
  treegrid: 'tree-table',
  treeitem: 'tree-item',
} as const

// prettier-ignore
const atkOnlyRoles = [
  'accel-label', 'animation', 'arrow', 'audio', 'autocomplete', 'calendar', 'canvas', 'chart',
  'color-chooser', 'date-editor', 'description-list', 'description-value', 'desktop-frame', 'desktop-icon',
  'dial', 'directory-pane', 'document-email', 'document-presentation', 'document-spreadsheet',
  'document-text', 'document-web', 'drawing-area', 'editbar', 'embedded', 'file-chooser', 'font-chooser',
  'footer', 'footnote', 'frame', 'glass-pane', 'grouping', 'header', 'html-container', 'icon', 'image-map',
  'info-bar', 'input-method-window', 'internal-frame', 'label', 'layered-pane', 'math-fraction', 'math-root',
  'notification', 'option-pane', 'page', 'password-text', 'popup-menu', 'push-button-menu', 'rating',
  'redundant-object', 'root-pane', 'ruler', 'scroll-pane', 'section', 'split-pane', 'static',
  'table-column-header', 'table-row-header', 'tear-off-menu-item', 'terminal', 'text', 'title-bar',
  'toggle-button', 'unknown', 'video', 'viewport', 'window',
] as const

/** What a thing is: ARIA's word, or ATK's name (lower case, with hyphens) for a role that ARIA lacks. */
export type Role = keyof typeof ariaRoles | (typeof atkOnlyRoles)[number]

/** Every role, with ATK's name for it. */
export const atkRoleNames: ReadonlyMap<Role, string> = new Map([
  ...atkOnlyRoles.map((role) => [role, role] as const),
  ...(Object.entries(ariaRoles) as [Role, string][]),
])

const rolesByAtkName = new Map([...atkRoleNames].reverse().map(([role, name]) => [name, role]))
  // ARIA's `application` and `definition` go on the bus as other roles, so ATK's of these names need their own entries.
  .set('application', 'application')
  .set('definition', 'definition')

/** For an ATK role, the roles that orca/roles.ts may replace with it. */
export const substitutedRoles: ReadonlyMap<string, readonly string[]> = new Map([
  ['table', ['listbox', 'list', 'directory']],
  ['list', ['listbox']],
  ['table-cell', ['option', 'listitem', 'link', 'button', 'checkbox']],
  ['menu-item', ['option']],
  ['menu', ['menuitem']],
  ['calendar', ['grid', 'table']],
  ['split-pane', ['separator']],
])

/** The role that an ATK role reads back as, given its `xml-roles` attribute if it has one. */
export function roleFromAtk(atkName: string, xmlRoles?: string): Role | undefined {
  if (atkRoleNames.get(xmlRoles as Role) === atkName) return xmlRoles as Role
  if (xmlRoles && substitutedRoles.get(atkName)?.includes(xmlRoles)) return xmlRoles as Role
  return rolesByAtkName.get(atkName)
}

/** Whether ATK's role alone would read back as another role, so that `xml-roles` must name this one. */
export function needsXmlRole(role: Role): boolean {
  return roleFromAtk(atkRoleNames.get(role) ?? '') !== role
}

// prettier-ignore
const alwaysNamed: ReadonlySet<Role> = new Set([
  'article', 'comment', 'deletion', 'form', 'insertion', 'log', 'mark', 'region', 'suggestion', 'table',
] as const)

/** Whether `xml-roles` is sent for a role. Core-AAM sends it for some that ATK has too, and Orca relies on that. */
export const hasXmlRole = (role: Role): boolean => alwaysNamed.has(role) || needsXmlRole(role)

export const isDialogRole = (role: unknown): boolean => role === 'dialog' || role === 'alertdialog'

const controlHolders: readonly unknown[] = ['group', 'form', 'region', 'navigation', 'tabpanel']

/** Whether a role's parts are separate controls, each a Tab stop, and not the items of one control. */
export const holdsControls = (role: unknown): boolean => isDialogRole(role) || controlHolders.includes(role)

export const isMenuRole = (role: unknown): boolean => role === 'menu' || role === 'popup-menu'
