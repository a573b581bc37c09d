// Every Orca: it gives headers, a position and the row only for an object that has a cell's role, and it takes a cell
// for a check box if, and only if, the cell has an action named "toggle".
//
// So under column headers, a link, a button or a check box reaches the bus as a cell, as in GtkTreeView. Any other
// widget keeps its role, and has its headers in its description. And "toggle" names only the action that checks.
//
// Orca 43 ignores the new `checked` state of anything that expands, so we announce that. Orca 46 and later say nothing
// of the parts in a cell, so its description names them.
import { findCheckAction, isCellRole } from '../schema/cells'
import type { AnyDescription } from '../schema/description'
import type { Role } from '../schema/roles'
import type { StateValues } from '../schema/states'
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { readState } from '../tree/reader'
import { readActions, readText } from '../tree/readings'
import { readStates } from '../tree/states'
import { contextOfDay, isCalendar } from './calendars'
import { omittedRowHeaderOf } from './row-headers'
import { orderOfHeader } from './sort-order'
import { isOrca43, orca46, readerVersionOf } from './version'
import { words } from './words'

/** Whether a widget that fills a cell reaches the bus as a cell. A grid with no headers only lays out its widgets. */
export function passesForCell({ place, parent }: AccessibleNode, role: Role | undefined): boolean {
  if (place.kind !== 'cell' || (role !== 'link' && role !== 'button' && role !== 'checkbox')) return false
  const { columnHeader, activeCell } = parent?.description.table ?? {}
  return !!parent && !!columnHeader && !!activeCell && !isCalendar(parent)
}

/** A button with a `pressed` state is a toggle button, which keeps its role. */
function widgetRoleOf(cell: AccessibleNode): Role | undefined {
  const role = cell.role()
  return role === 'button' && readStates(cell).pressed !== undefined ? 'toggle-button' : role
}

const labelOf = (part: AccessibleNode | undefined): string | undefined =>
  part && (part.name() ?? (part.text?.masked ? undefined : readText(part)))

/**
 * The headers of a widget that has kept its role. Only the active one names its row, by the first cell if the row has no
 * header, since Orca 48 says every description as it reads a row.
 */
function headersOf(cell: AccessibleNode): string | undefined {
  const { place, parent } = cell
  const table = tableOf(parent)
  if (place.kind !== 'cell' || !parent?.description.table?.activeCell || !table) return undefined
  const column = table.header('column', place.column)
  const hasFirstCell = column && place.column > 0 && !isCalendar(parent)
  const row = table.isActive(cell)
    ? (table.header('row', place.row) ?? (hasFirstCell ? table.cell(place.row, 0) : undefined))
    : undefined
  const described = cell.read('description', cell.description.description) ?? contextOfDay(cell)
  const said = [cell.name(), described, ...(described?.split(', ') ?? [])]
  const labels = [row, column].map(labelOf).filter((label) => label && !said.includes(label))
  return labels.join(', ') || undefined
}

/** A cell that holds more parts than this does not list them. */
const maxContents = 8

/** The names of the parts in a cell that has no words of its own. */
function contentsOf(cell: AccessibleNode): string | undefined {
  const { children } = cell
  if (!children || labelOf(cell) || (readerVersionOf(cell) ?? 0) < orca46) return undefined
  const length = children.count()
  if (length > maxContents) return undefined
  const names = Array.from({ length }, (_, index) => labelOf(children.at(index)))
  return names.filter(Boolean).join(', ') || undefined
}

/** What Orca would leave out of a cell or a header, for the end of its description. */
export function contextOfCell(part: AccessibleNode): string | undefined {
  if (part.place.kind !== 'cell') return orderOfHeader(part)
  const role = widgetRoleOf(part)
  if (!isCellRole(role) && !passesForCell(part, role)) return headersOf(part)
  const own = role === 'link' || role === 'button' ? words[role] : contentsOf(part)
  return [own, labelOf(omittedRowHeaderOf(part))].filter(Boolean).join(', ') || undefined
}

/** Whether {@link contextOfCell} may change for a part. It sends no event, so clients must not cache the part. */
export function hasChangingContext({ place, parent, description }: AccessibleNode): boolean {
  if (place.kind === 'column-header') return parent?.description.table?.sort !== undefined
  const { role, children } = description
  return place.kind === 'cell' && (children !== undefined || typeof role === 'function' || !isCellRole(role))
}

/** Whether a cell with this role and a `checked` state is a check box, and not a switch or a radio button. */
const mayBeCheckBox = (role: Role | undefined): boolean => role === 'checkbox' || isCellRole(role)

/** A checkable cell that no action checks, with an action that does nothing. GtkTreeView's read-only boxes have one. */
export function withToggle(table: AccessibleNode, cell: AnyDescription): AnyDescription {
  const states = table.read('states', cell.states)
  if (readState(table, states, 'checked') === undefined || !mayBeCheckBox(table.read('role', cell.role)))
    return cell
  const actions = table.read('actions', cell.actions) ?? []
  if (findCheckAction(actions, readState(table, states, 'expanded') !== undefined) >= 0) return cell
  return { ...cell, actions: [...actions, { name: 'check', run: () => false }] }
}

/** The name that clients get for an action. A cell's may differ from the author's while Orca runs. */
export function busNameOfAction(node: AccessibleNode, index: number): string | undefined {
  const actions = readActions(node)
  const name = actions[index]?.name
  if (name === undefined || node.place.kind !== 'cell') return name
  const [{ checked, expanded }, role] = [readStates(node), node.role()]
  const isCheckBox = role === 'checkbox' || (checked !== undefined && mayBeCheckBox(role))
  const checks = isCheckBox && index === findCheckAction(actions, expanded !== undefined)
  const other = expanded === undefined ? 'activate' : 'expand or contract'
  const wanted = checks ? 'toggle' : name.toLowerCase() === 'toggle' ? other : name
  return wanted === name || readerVersionOf(node) === undefined ? name : wanted
}

/** Announces that the focused cell has been checked or unchecked, if Orca will not say so. */
export function speakIfCheckIgnored(cell: AccessibleNode, before: StateValues | undefined): void {
  const { checked, expanded } = cell.snapshot?.states ?? {}
  const { focused, host, root } = cell.tree
  if (focused !== cell || expanded === undefined || checked === undefined || checked === before?.checked)
    return
  // silent-changes.ts speaks of a mixed box that is cleared.
  const isCleared = before?.checked === 'mixed' && !checked
  if (checked !== 'mixed' && !isCleared && isOrca43(cell))
    host.announce(root, checked ? words.checked : words.notChecked, 'polite')
}
