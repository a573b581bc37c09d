// The rules about what a screen reader can say of a node: its name, role, value and headers.
import type { Accessible } from '../../atspi/accessible'
import { optional } from '../../atspi/errors'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import { spokenName } from '../locators/naming'
import { emptyRoles, isControl } from '../locators/role-kinds'
import { gtkVersionOfWidget } from '../locators/visibility'
import { asRead } from '../orca/wording'
import { type AuditRule, isDock, isInnerPart, isStaticText, webToolkits } from './rule'

/** Whether a node is all there is to focus in a dock or a GTK 3 toolbar, whose name is spoken on the way in. */
function isNamedByHolder(node: SnapshotNode, toolkit: string): boolean {
  const [item, bar] = node.ancestors()
  const isToolItem = item?.role === 'group' && bar?.role === 'toolbar' && item.description !== ''
  const holder = isToolItem ? bar : node.ancestors().find((above) => isDock(above, toolkit))
  if (!holder?.name.trim()) return false
  const isStop = ({ states }: SnapshotNode): boolean =>
    states.includes('focusable') && states.includes('visible')
  const own = new Set([holder, ...node.flatten()])
  return holder.flatten().every((each) => own.has(each) || !isStop(each))
}

/** Whether a node is a tab of a GTK 3 notebook that shows no tabs. GTK still lists them, with no size. */
async function isAbsentTab(node: SnapshotNode): Promise<boolean> {
  const { role, interfaces, accessible, parent, children } = node
  if (role !== 'tab' || !parent || parent.states.includes('focusable') || !interfaces.includes('component'))
    return false
  const holdsPage = children.length > 0 && (await gtkVersionOfWidget(parent)) === 3
  return holdsPage && (await accessible.component.extents('window')).width <= 0
}

function fixFor(gtk: 3 | 4 | undefined, toolkit: string): string {
  if (toolkit === 'Qt')
    return 'Tie a label to it with label->setBuddy(widget), or call widget->setAccessibleName("…").'
  if (webToolkits.includes(toolkit)) return 'Tie a <label> to it, or give it an aria-label.'
  const stockCall =
    gtk === 4 ? "setAccessible(widget, { label: '…' })" : "widget.getAccessible().setName('…')"
  return `Tie a label to it with label.setMnemonicWidget(widget), call ${stockCall}, or give its description a name.`
}

/** Finds a control that a screen reader can only call "button" or "slider". */
export const missingName: AuditRule = async (node, { application: { toolkit }, hidden, gtk }) => {
  const isComposite = ['grid', 'tree', 'listbox'].includes(node.role) && node.states.includes('focusable')
  if (!(isControl(node.role) || isComposite) || hidden.has(node) || isInnerPart(node)) return undefined
  if (isStaticText(node) || asRead(await spokenName(node))) return undefined
  // Only GTK 4 calls a widget by its class. Elsewhere a name such as "GtkRC" is the author's.
  if (gtk !== 4 && /^(Gtk|Adw)[A-Z]/.test(node.name)) return undefined
  // GTK 4's colour, font and volume buttons are a wrapper, which takes the name, around a plain button.
  const { parent } = node
  const isWrapped =
    gtk === 4 &&
    node.role === 'button' &&
    parent?.children.length === 1 &&
    ['generic', 'group'].includes(parent.role)
  if (isWrapped && parent.interfaces.includes('component') && (await spokenName(parent))) return undefined
  // A tooltip or a placeholder is spoken in a name's place. GTK 3 describes a scale by its value, which is no help.
  if (/\p{L}/u.test(node.description) && !/^Gtk[A-Z]\w+$/.test(node.description)) return undefined
  if ((await optional(node.accessible.attributes()))?.['placeholder-text']?.trim()) return undefined
  if (isNamedByHolder(node, toolkit) || (await isAbsentTab(node))) return undefined
  const fault = asRead(node.name)
    ? `is called only ${quoted(node.name)}, which the toolkit made up`
    : 'has no name'
  return `This ${node.role} ${fault}, so a screen reader cannot say what it is for. ${fixFor(gtk, toolkit)}`
}

/** Finds a widget that takes the focus and then leaves a screen reader with nothing to say. */
export const missingRole: AuditRule = async (node, { application, hidden }) => {
  const { role, states, interfaces, children } = node
  const isEmpty = emptyRoles.has(role) || (role === 'group' && children.length === 0)
  // GTK 4 has no role for a paned container, whose handle takes the focus and has a value.
  const isPaned = interfaces.includes('value') && children.length > 0
  // Qt's tab widget hands the focus straight to its tabs.
  const isTabWidget = application.toolkit === 'Qt' && children.some((child) => child.role === 'tablist')
  if (!states.includes('focusable') || !isEmpty || isPaned || isTabWidget) return undefined
  if (hidden.has(node) || isInnerPart(node)) return undefined
  return (
    `This widget takes the focus, but its role is only "${role}", so a screen reader cannot say what it is or ` +
    "how to work it. Describe it with makeAccessible(Widget, { role: '…', name: '…' }), or use a stock widget that has a role."
  )
}

/** Finds a value outside its own range, which a screen reader speaks as a senseless percentage. */
export const valueOutOfRange: AuditRule = async (node, { hidden }) => {
  if (!node.interfaces.includes('value') || hidden.has(node)) return undefined
  const [value, { min, max }] = await Promise.all([
    node.accessible.value.get(),
    node.accessible.value.range(),
  ])
  // AT-SPI shows the lack of a range as 0 to 0. Only a slider has to have one.
  if (min === 0 && max === 0 && node.role !== 'slider') return undefined
  if (min > max) return `Its minimum, ${min}, is above its maximum, ${max}. Swap or correct them.`
  const slack = (Math.abs(max - min) || 1) * 1e-9
  if (value >= min - slack && value <= max + slack) return undefined
  return `Its value, ${value}, is outside its range of ${min} to ${max}. Clamp the value, or widen min and max to match.`
}

const headerRoles = ['columnheader', 'rowheader', 'table-column-header', 'table-row-header']
const cellRoles = ['cell', 'gridcell']
const sampleSize = 20

async function lacksHeadersByInterface({ accessible: { table } }: SnapshotNode): Promise<boolean> {
  const [rows, columns] = await Promise.all([table.rowCount(), table.columnCount()])
  // One column is a list, which needs no header.
  if (columns < 2) return false
  const sample = (count: number): number[] =>
    Array.from({ length: Math.min(count, sampleSize) }, (_, index) => index)
  const nameOf = async (header: Promise<Accessible | null>): Promise<string | undefined> =>
    (await header)?.name()
  const words = [
    ...sample(columns).flatMap((column) => [
      nameOf(table.columnHeader(column)),
      table.columnDescription(column),
    ]),
    ...sample(rows).flatMap((row) => [nameOf(table.rowHeader(row)), table.rowDescription(row)]),
  ]
  return !(await Promise.all(words.map(optional))).some((text) => text?.trim())
}

/**
 * Looks for headers among a table's rows. GTK 4 has no table interface, and its headers are a row's children that are
 * not cells.
 */
function lacksHeadersByRows(node: SnapshotNode): boolean {
  const rows = node.flatten().filter(({ role }) => role === 'row')
  const parts = rows.flatMap(({ children }) => children)
  return (
    rows.some(({ children }) => children.length > 1) && parts.every(({ role }) => cellRoles.includes(role))
  )
}

/** Finds a table in which a screen reader cannot say what a cell is about. */
export const tableWithoutHeaders: AuditRule = async (node, { hidden }) => {
  if (!['table', 'grid', 'treegrid'].includes(node.role) || hidden.has(node)) return undefined
  // A screen reader calls a spreadsheet's cells by their addresses.
  if (node.parent?.role === 'document-spreadsheet') return undefined
  if (node.flatten().some(({ role, name }) => headerRoles.includes(role) && name.trim())) return undefined
  if (!(node.interfaces.includes('table') ? await lacksHeadersByInterface(node) : lacksHeadersByRows(node)))
    return undefined
  return (
    `This ${node.role} has no column or row headers, so a screen reader cannot say what a cell is about. Give ` +
    "each column a title, or add columnHeader or rowHeader to its description's table."
  )
}
