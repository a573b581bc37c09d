// A table of a month's days. Orca reads a table's whole row as the focus enters it, but not a calendar's.
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { isLongList } from './long-lists'

const bare = (words: string): string =>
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
      formats.map((each) => bare(each.format(new Date(2024, 0, 1 + day)))),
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
    bare(table.header('column', column)?.name() ?? ''),
  )
  return [node.locale(), undefined, 'en'].some((locale) => areWeekdays(headings, locale))
}

/** Decided once, since clients cache a role. */
const verdicts = new WeakMap<AccessibleNode, boolean>()

/** Whether a table has four to six rows under the seven weekdays. */
export function isMonthGrid(node: AccessibleNode): boolean {
  if (!node.children) return false
  if (!verdicts.has(node)) verdicts.set(node, looksLikeMonth(node))
  return verdicts.get(node) === true
}

const isCalendar = (node: AccessibleNode): boolean => node.role() === 'calendar' || isMonthGrid(node)

/** A day or a short list's item names none, since Orca 51 reads the whole row of whatever a cell calls its table. */
export const tableOfCell = ({ parent }: AccessibleNode): AccessibleNode | undefined =>
  parent && (tableOf(parent) ? !isCalendar(parent) : isLongList(parent)) ? parent : undefined

/** What Orca leaves out of the active day: the weekday if the column is the same, and the calendar's name always. */
export function contextOfDay(cell: AccessibleNode): string | undefined {
  const { place, parent } = cell
  const table = tableOf(parent)
  if (place.kind !== 'cell' || !parent || !table) return undefined
  if (!isCalendar(parent) || !table.isActive(cell)) return undefined
  const { keptColumn = false, keptName = false } = table.lastMove ?? {}
  const facts = [keptColumn && table.header('column', place.column)?.name(), !keptName && parent.name()]
  return facts.filter((fact) => fact && !cell.name()?.includes(fact)).join(', ') || undefined
}
