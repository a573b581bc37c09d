// What reaches clients on the running GTK: the keys of a description, by route, and attributes and roles, by version.
import { assertValid, oneOf } from '../common/rules'
import { lazy } from '../gobject/functions'
import { type AttributeName, attributeTable, rowOf } from './attributes/table'
import { type AbstractRole, type GtkRole, gtkRoles, hidesName, roleSentSince } from './roles'
import { defaultRoute } from './route'
import { minorVersion } from './toolkit'

/** The first GTK 4.x whose public API can carry a description. */
export const fallbackSince = 18

// prettier-ignore
const onBothRoutes = [
  'keyboard', 'keys', 'tabStops', 'dismiss', 'activation', 'value.pageStep', 'text.keyboard', 'text.preedit', 'live',
  'atomic', 'helpText', 'tooltip', 'popup', 'contextMenu', 'table.sort', 'states.current', 'attributes.current',
  'attributes.sort',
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
  'table.selectedColumns', 'document.status', 'image.description', 'chart', 'chart.series', 'chart.count',
  'chart.point', 'chart.activePoint', 'chart.setActivePoint',
] as const

// prettier-ignore
const onlyDirect = [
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

/** The keys that only ATK has, in the app's own process. AT-SPI has no call for them. */
const notOnTheBus = ['content', 'document.type', 'document.setAttribute', 'text.setAttributes'] as const

const descriptionKeys = [...onBothRoutes, ...onlyDirect, ...notOnTheBus] as const

type DescriptionKey = (typeof descriptionKeys)[number]

export function carriesKey(key: string): boolean {
  const route = defaultRoute()
  if (route === 'direct') return !(notOnTheBus as readonly string[]).includes(key)
  return (
    route === 'fallback' && minorVersion >= fallbackSince && (onBothRoutes as readonly string[]).includes(key)
  )
}

/** A key of a description such as `value.text`, or an attribute or role of `setAccessible`. */
export type Feature = DescriptionKey | `attribute:${AttributeName}` | `role:${GtkRole}`

/** The first GTK 4.x that is known to carry each attribute and role, if any is. */
const versions = lazy(
  () =>
    new Map<string, number | undefined>([
      ...Object.keys(attributeTable).map(
        (name) => [`attribute:${name}`, rowOf(name as AttributeName).sent] as const,
      ),
      ...gtkRoles.map((role) => [`role:${role}`, roleSentSince(role)] as const),
    ]),
)

const isCarried = (feature: Feature): boolean => minorVersion >= (versions().get(feature) ?? Infinity)

const featureRule = lazy(() =>
  oneOf(
    [...descriptionKeys, ...versions().keys()],
    'a key of a description, "attribute:NAME" or "role:NAME"',
  ),
)

/**
 * Whether the running GTK carries a feature all the way to AT-SPI clients. On macOS it is always false, unless GTK
 * was built with AccessKit.
 */
export function supports(feature: Feature): boolean {
  assertValid('supports', 'the feature', feature, featureRule())
  if (!versions().has(feature)) return carriesKey(feature)
  return defaultRoute() !== 'nowhere' && isCarried(feature)
}

const warned = new Set<string>()

/** Warns the author, once for each subject, of something that clients will not get. */
export function warnOnce(subject: string, sentence: string): void {
  // With accessibility off, nothing is lost.
  if (warned.has(subject) || defaultRoute() === 'nowhere') return
  warned.add(subject)
  process.emitWarning(`${subject} ${sentence}`, 'GtkAccessWarning')
}

/** Warns if the running GTK does not carry an attribute or a role. */
export function warnIfUnsupported(feature: Exclude<Feature, DescriptionKey>): void {
  if (isCarried(feature)) return
  const needed = versions().get(feature)
  warnOnce(
    feature,
    needed === undefined
      ? 'is not known to reach AT-SPI clients on any GTK 4'
      : `needs GTK 4.${needed} to reach AT-SPI clients, and this is GTK 4.${minorVersion}`,
  )
}

/** Warns if the running GTK ignores the names of widgets with this role. */
export function warnIfNameIgnored(role: GtkRole | AbstractRole): void {
  if (hidesName(role)) warnOnce(`A name on the role ${role}`, 'is ignored by GTK; use a role such as group')
}
