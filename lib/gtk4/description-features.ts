// Which keys of a description reach clients, by the route that descriptions take.
import { defaultRoute } from './route'
import { minorVersion } from './toolkit'

/** The first GTK 4.x whose public API can carry a description. */
export const fallbackSince = 18

// prettier-ignore
const onBothRoutes = [
  'keyboard', 'live', 'atomic', 'helpText',
  'role', 'name', 'description', 'key', 'bounds', 'activeChild', 'states', 'states.busy', 'states.checked',
  'states.disabled', 'states.expanded', 'states.focusable', 'states.hidden', 'states.invalid', 'states.modal',
  'states.multiline', 'states.orientation', 'states.pressed', 'states.readonly', 'states.selected', 'states.visited',
  'states.haspopup', 'states.multiselectable', 'states.required', 'states.supports-autocompletion', 'relations',
  'relations.labelledBy', 'relations.describedBy', 'relations.controls', 'relations.flowTo', 'relations.details',
  'relations.errorMessage', 'attributes', 'attributes.placeholder-text', 'attributes.level',
  'attributes.keyshortcuts', 'attributes.colindextext', 'attributes.rowindextext', 'actions', 'value', 'value.get',
  'value.set', 'value.min', 'value.max', 'value.text', 'value.ranges', 'text', 'text.get', 'text.reportsEdits',
  'text.password', 'text.caret', 'text.selections', 'text.links', 'text.spans', 'text.defaultAttributes',
  'text.lines', 'text.layout', 'text.origin', 'text.extents', 'text.indexAt', 'children', 'children.count',
  'children.at', 'children.indexOf', 'selection', 'selection.get', 'selection.multiple', 'table', 'table.rows',
  'table.columns', 'table.cell', 'table.spanAt', 'table.rowHeader', 'table.columnHeader', 'table.rowDescription',
  'table.columnDescription', 'table.caption', 'table.summary', 'table.activeCell', 'table.selectedRows',
  'table.selectedColumns', 'document.status', 'image.description',
] as const

// prettier-ignore
const onlyServed = [
  'id', 'locale', 'setBounds', 'scrollTo', 'layer', 'zOrder', 'alpha', 'setActiveChild', 'window', 'states.active',
  'states.animated', 'states.armed', 'states.default', 'states.has-tooltip', 'states.iconified',
  'states.indeterminate', 'states.offscreen', 'states.opaque', 'states.resizable', 'states.stale', 'states.truncated',
  'relations.labelFor', 'relations.descriptionFor', 'relations.controlledBy', 'relations.flowsFrom',
  'relations.detailsFor', 'relations.errorFor', 'relations.memberOf', 'relations.nodeChildOf',
  'relations.nodeParentOf', 'relations.subwindowOf', 'relations.parentWindowOf', 'relations.popupFor',
  'relations.embeds', 'relations.embeddedBy', 'actions.localizedName', 'actions.description', 'actions.keys',
  'value.step', 'text.setCaret', 'text.setSelections', 'text.replace', 'text.scrollTo', 'children.indexAt',
  'selection.set', 'table.cellAt', 'table.setActiveCell', 'table.setSelectedRows', 'table.setSelectedColumns',
  'document.attributes', 'document.page', 'document.pageCount', 'image.bounds',
] as const

/** ATK has these in the app's own process, and AT-SPI has no call for them. */
const notOnTheBus = ['content', 'document.type', 'document.setAttribute', 'text.setAttributes'] as const

export const descriptionKeys = [...onBothRoutes, ...onlyServed, ...notOnTheBus] as const

export type DescriptionKey = (typeof descriptionKeys)[number]

export function carriesKey(key: string): boolean {
  const route = defaultRoute()
  if (route === 'served') return !(notOnTheBus as readonly string[]).includes(key)
  return (
    route === 'fallback' && minorVersion >= fallbackSince && (onBothRoutes as readonly string[]).includes(key)
  )
}
