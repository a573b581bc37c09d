// Every Orca: it reads a table's whole row as the focus enters it, but only one day of a calendar.
//
// So a grid that looks like a month is given the calendar role, and the active day's description supplies what Orca
// then leaves out.
import type { AccessibleNode } from '../tree/node'
import { type Axis, type Place, tableOf } from '../tree/places'
import { readTableSize } from '../tree/reader'
import { isLongList } from './long-lists'

const simplify = (words: string): string =>
  words
    .normalize('NFD')
    .replace(/[\p{M}\p{P}\s]/gu, '')
    .toLowerCase()

const weekdays = new Map<string | undefined, string[][]>()

/** The names of each day of the week, in full and in short. */
function weekdaysIn(locale: string | undefined): string[][] {
  let names = weekdays.get(locale)
  if (names) return names
  try {
    const tag = locale?.replace(/[.@].*/, '').replaceAll('_', '-')
    const formats = (['long', 'short', 'narrow'] as const).map(
      (weekday) => new Intl.DateTimeFormat(tag, { weekday }),
    )
    names = Array.from({ length: 7 }, (_, day) =>
      formats.map((each) => simplify(each.format(new Date(2024, 0, 1 + day)))),
    )
  } catch {
    // The author's locale may be any string.
    names = []
  }
  weekdays.set(locale, names)
  return names
}

function areWeekdays(headings: string[], locale: string | undefined): boolean {
  const days = weekdaysIn(locale)
  const names = (heading: string, day: number): boolean =>
    heading !== '' && (days[day % 7] ?? []).some((name) => name.startsWith(heading))
  return days.some((_, first) => headings.every((heading, column) => names(heading, first + column)))
}

function looksLikeMonth(node: AccessibleNode): boolean {
  const table = tableOf(node)
  if (table?.size('column') !== 7 || table.size('row') < 4 || table.size('row') > 6) return false
  const headings = Array.from({ length: 7 }, (_, column) =>
    simplify(table.header('column', column)?.name() ?? ''),
  )
  return [node.locale(), undefined, 'en'].some((locale) => areWeekdays(headings, locale))
}

/** Each table is judged once, since clients cache a role. */
const monthGrids = new WeakMap<AccessibleNode, boolean>()

/** Whether a table has four to six rows under the seven weekdays. */
export function isMonthGrid(node: AccessibleNode): boolean {
  if (!node.children) return false
  if (!monthGrids.has(node)) monthGrids.set(node, looksLikeMonth(node))
  return monthGrids.get(node) === true
}

export const isCalendar = (node: AccessibleNode): boolean => node.role() === 'calendar' || isMonthGrid(node)

/** A cheap test that every calendar passes. */
export const mayBeCalendar = (node: AccessibleNode): boolean =>
  node.role() === 'calendar' || readTableSize(node, 'column') === 7

/** The table that a cell reports. A day or a short list's item reports none, or Orca 51 would read its whole row. */
export const tableOfCell = ({ parent }: AccessibleNode): AccessibleNode | undefined =>
  parent && (tableOf(parent) ? !isCalendar(parent) : isLongList(parent)) ? parent : undefined

/** Records how a table's active cell last moved, which decides what Orca leaves unsaid. */
export class CellMoves {
  /** Undefined until the cell has moved while the widget has the focus. */
  last: { keptRow: boolean; keptColumn: boolean; keptName: boolean } | undefined
  #name: unknown

  constructor(private readonly table: AccessibleNode) {
    this.#name = table.name()
  }

  record(from: Place | undefined, to: Place | undefined): void {
    const { snapshot, tree } = this.table
    const kept = (axis: Axis): boolean =>
      from?.kind === 'cell' && to?.kind === 'cell' && from[axis] === to[axis]
    if (tree.state.focused)
      this.last = {
        keptRow: kept('row'),
        keptColumn: kept('column'),
        keptName: snapshot?.name === this.#name,
      }
    this.#name = snapshot?.name
  }
}

/** What Orca leaves out of the active day: the weekday if the column is unchanged, and a new name of the calendar. */
export function contextOfDay(cell: AccessibleNode): string | undefined {
  const { place, parent } = cell
  const table = tableOf(parent)
  if (place.kind !== 'cell' || !parent || !table) return undefined
  if (!isCalendar(parent) || !table.isActive(cell)) return undefined
  const { keptColumn = false, keptName = false } = table.moves.last ?? {}
  const facts = [keptColumn && table.header('column', place.column)?.name(), !keptName && parent.name()]
  return facts.filter((fact) => fact && !cell.name()?.includes(fact)).join(', ') || undefined
}
