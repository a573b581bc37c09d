// Which parts get a widget. GTK 4 counts children by walking them, so they must all exist, and so must be few.
import { roleOf } from '../../description/orca/roles'
import { bringUpToDate } from '../../description/tree/children/base'
import { TableParts } from '../../description/tree/children/table'
import type { AccessibleNode } from '../../description/tree/node'
import type { Settings } from '../attributes/update'
import { warnOnce } from '../supports'

/** The most parts for one list of lazy children. */
const maxLazyChildren = 200
/** A longer chart has only the points that were last active, since all of them may change on each frame. */
const maxPoints = 32
/** The most parts for one table. */
const maxCells = 400
/** The most columns of a table that has more than `maxCells`. */
const maxColumns = 20
/** The most parts of one widget. Those on the way to the focus are given beyond this. */
export const maxParts = 2000

/** One child to present: a node, or a table's row, which has none. */
export interface Plan {
  /** Identifies it among its siblings, from one refresh to the next. */
  key: unknown
  node?: AccessibleNode
  cells?: Plan[]
  /** What its place says about it. */
  settings: Settings
}

export const isPassword = ({ node }: Plan): boolean => node !== undefined && roleOf(node) === 'password-text'

/** Where a parent's presented stretches began, so that they move only when the active child leaves them. */
export type Starts = Partial<Record<'child' | 'row' | 'column', number>>

function stretch(starts: Starts, axis: keyof Starts, count: number, limit: number, active = -1): number[] {
  const length = Math.min(count, limit)
  if (length < count) {
    warnOnce(
      'A long list or large table',
      `is cut on the fallback: clients get the ${maxLazyChildren} lazy children or ${maxCells} cells ` +
        `around the active one, and at most ${maxParts} parts of one widget`,
    )
  }
  const last = starts[axis] ?? 0
  const stays = active < 0 || (active >= last && active < last + length)
  const start = Math.max(0, Math.min(count - length, stays ? last : active - (length >> 1)))
  starts[axis] = start
  return Array.from({ length }, (_, index) => start + index)
}

const planned = (node: AccessibleNode | undefined, settings: Settings = {}): Plan[] =>
  node ? [{ key: node, node, settings }] : []

function planRow(cells: Plan[], settings: Settings): Plan[] {
  // A row is keyed by its first cell, so that it stays the same row when others are inserted above it.
  return cells[0] ? [{ key: cells[0].key, cells, settings }] : []
}

function planTable(table: TableParts, starts: Starts, budget: number): Plan[] {
  const place = table.active()?.place
  const active = place?.kind === 'cell' ? place : undefined
  const activeColumn = place?.kind === 'column-header' ? place.index : active?.column
  const [rowCount, columnCount] = [table.size('row'), table.size('column')]
  const room = Math.min(budget, maxCells)
  const width = rowCount * columnCount <= room ? maxCells : Math.min(room, maxColumns)
  const columns = stretch(starts, 'column', columnCount, width, activeColumn)
  const rows = stretch(starts, 'row', rowCount, Math.floor(room / Math.max(1, columns.length)), active?.row)

  const headers = columns.map((column) => table.header('column', column))
  const headings = headers.map((header) => header?.name())
  const headerRow = columns.flatMap((column, at) =>
    planned(headers[at], { colIndex: column + 1, description: table.describeLine('column', column) }),
  )
  const seen = new Set<AccessibleNode>()
  const body = rows.flatMap((row) => {
    const header = table.header('row', row)
    const rowIndexText = header?.name()
    const cells = columns.flatMap((column, at) => {
      const [cell, span] = [table.cell(row, column), table.spanAt(row, column)]
      if (!cell || !span || seen.has(cell)) return []
      seen.add(cell)
      const extent = {
        rowIndex: span.row + 1,
        colIndex: span.column + 1,
        rowSpan: span.rows,
        colSpan: span.columns,
      }
      return planned(cell, { ...extent, rowIndexText, colIndexText: headings[at] })
    })
    const settings = { rowIndex: row + 1, description: table.describeLine('row', row) }
    return planRow([...planned(header, { rowIndex: row + 1 }), ...cells], settings)
  })
  return [
    ...planned(table.title('caption')),
    ...planRow(headerRow, {}),
    ...body,
    ...planned(table.title('summary')),
  ]
}

/** The points that each long chart presents, with the generation in which each was last active. */
const trails = new WeakMap<AccessibleNode, Map<AccessibleNode, number>>()

/** The active point and the two before it, since Orca loses its place if the one that it is leaving has gone. */
function planPoints(chart: AccessibleNode, active: AccessibleNode | undefined): Plan[] {
  warnOnce(
    'A long chart',
    `is cut on the fallback: past ${maxPoints} points, clients get only the last few that were active`,
  )
  const trail = trails.get(chart) ?? new Map<AccessibleNode, number>()
  trails.set(chart, trail)
  if (active) trail.set(active, chart.tree.generation)
  for (const [point] of [...trail].sort(([, a], [, b]) => b - a).slice(3)) trail.delete(point)
  return [...trail.keys()].flatMap((point) => (bringUpToDate(point).defunct ? [] : planned(point)))
}

/** The children to present under a node: any open popup, then about `budget` parts at most, and always the active one. */
export const planChildren = (node: AccessibleNode, starts: Starts, budget: number): Plan[] => [
  ...planned(node.popup),
  ...planParts(node, starts, budget),
]

function planParts(node: AccessibleNode, starts: Starts, budget: number): Plan[] {
  const { children } = node
  if (!children) return []
  if (budget === 0) {
    // This call only gives the warning. Counting listed children would make them.
    stretch(starts, 'child', 1, 0)
    return []
  }
  if (children instanceof TableParts) return planTable(children, starts, budget)
  const setSize = children.count()
  if (node.description.chart && setSize > maxPoints) return planPoints(node, children.active())
  const limit = children.isLazy ? Math.min(budget, maxLazyChildren) : budget
  return stretch(starts, 'child', setSize, limit, children.active()?.index()).flatMap((index) =>
    planned(children.at(index), { posInSet: index + 1, setSize }),
  )
}

/** What a node's children say about it. */
export function settingsFromChildren({ children }: AccessibleNode): Settings {
  if (!(children instanceof TableParts)) return {}
  return {
    rowCount: children.size('row'),
    colCount: children.size('column'),
    label: children.title('caption')?.name(),
  }
}
