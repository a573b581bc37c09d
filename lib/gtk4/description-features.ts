// Which GTK 4 carries each part of a description to clients.

/** The first GTK 4.x that carries something, or the first and the last. None does if it is null. */
export type Versions = number | readonly [first: number, last: number] | null

/** Text goes through a hidden GtkTextView until 4.14. That takes a client's caret; GtkAccessibleText cannot. */
const withTextView = [0, 13] as const

// prettier-ignore
export const descriptionFeatures = {
  role: 0, name: 0, description: 0, key: 0, id: null, locale: null,
  bounds: 0, setBounds: null, scrollTo: null, layer: null, zOrder: null, alpha: null,
  activeChild: 0, setActiveChild: null, window: null, content: null,

  states: 0, 'states.busy': 0, 'states.checked': 0, 'states.disabled': 0, 'states.expanded': 0,
  'states.focusable': 0, 'states.hidden': 0, 'states.invalid': 0, 'states.modal': 0, 'states.multiline': 0,
  'states.orientation': 0, 'states.pressed': 0, 'states.readonly': 0, 'states.selected': 0,
  'states.visited': 12, 'states.haspopup': 18, 'states.multiselectable': 18, 'states.required': 18,
  'states.supports-autocompletion': 18, 'states.active': null, 'states.animated': null, 'states.armed': null,
  'states.default': null, 'states.has-tooltip': null, 'states.iconified': null, 'states.indeterminate': null,
  'states.offscreen': null, 'states.opaque': null, 'states.resizable': null, 'states.stale': null,
  'states.truncated': null,

  relations: 0, 'relations.labelledBy': 0, 'relations.describedBy': 0, 'relations.controls': 0,
  'relations.flowTo': 0, 'relations.details': 18, 'relations.errorMessage': 18, 'relations.labelFor': null,
  'relations.descriptionFor': null, 'relations.controlledBy': null, 'relations.flowsFrom': null,
  'relations.detailsFor': null, 'relations.errorFor': null, 'relations.memberOf': null,
  'relations.nodeChildOf': null, 'relations.nodeParentOf': null, 'relations.subwindowOf': null,
  'relations.parentWindowOf': null, 'relations.popupFor': null, 'relations.embeds': null,
  'relations.embeddedBy': null,

  attributes: 0, 'attributes.placeholder-text': 0, 'attributes.level': 18, 'attributes.keyshortcuts': 18,
  'attributes.colindextext': 18, 'attributes.rowindextext': 18,

  actions: 0, 'actions.localizedName': null, 'actions.description': null, 'actions.keys': null,

  value: 0, 'value.get': 0, 'value.set': 0, 'value.min': 0, 'value.max': 0, 'value.text': 18, 'value.ranges': 18,
  'value.step': null,

  text: 0, 'text.get': 0, 'text.reportsEdits': 0, 'text.password': 0, 'text.caret': 0, 'text.selections': 0,
  'text.links': 0, 'text.spans': 14, 'text.defaultAttributes': 14, 'text.lines': 14, 'text.layout': 16,
  'text.origin': 16, 'text.extents': 16, 'text.indexAt': 16, 'text.setCaret': withTextView,
  'text.setSelections': null, 'text.replace': null, 'text.setAttributes': null, 'text.scrollTo': null,

  children: 0, 'children.count': 0, 'children.at': 0, 'children.indexOf': 0, 'children.indexAt': null,

  selection: 0, 'selection.get': 0, 'selection.multiple': 18, 'selection.set': null,

  table: 0, 'table.rows': 0, 'table.columns': 0, 'table.cell': 0, 'table.spanAt': 0, 'table.rowHeader': 0,
  'table.columnHeader': 0, 'table.rowDescription': 0, 'table.columnDescription': 0, 'table.caption': 0,
  'table.summary': 0, 'table.activeCell': 0, 'table.selectedRows': 0, 'table.selectedColumns': 0,
  'table.cellAt': null, 'table.setActiveCell': null, 'table.setSelectedRows': null,
  'table.setSelectedColumns': null,

  'document.status': 0, 'document.type': null, 'document.attributes': null, 'document.setAttribute': null,
  'document.page': null, 'document.pageCount': null,

  'image.description': 0, 'image.bounds': null,
} as const satisfies Record<string, Versions>
