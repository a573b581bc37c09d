// The rows of peers/tree-view.py, described. Each description has a state of its own.
import type { Description, Part, Rect } from 'gtk-access/gtk3'
import { describeChart } from './chart-points'

const [rowHeight, rowsInView] = [20, 20]

/** `listed` rows are all replaced when Enter is pressed. */
export function describeRows(kind: string, count: number): Description<unknown> {
  if (kind === 'chart') return describeChart(count)
  const state = { active: 0, column: 0, selected: [0], prefix: 'Row' }
  const boundsOf = (row: number, column = 0): Rect => {
    const top = Math.max(0, state.active - rowsInView + 1)
    return { x: 130 * column, y: (row - top) * rowHeight, width: 130, height: rowHeight }
  }
  const common = { name: 'Subject', keyboard: true }
  if (kind === 'table') {
    const table: Description<unknown>['table'] = {
      rows: count,
      columns: 3,
      cell: (row, column) => ({
        name: [`Row ${row}`, 'middle', 'right'][column],
        bounds: boundsOf(row, column),
      }),
      columnHeader: (column) => `Column ${column}`,
      activeCell: () => ({ row: state.active, column: state.column }),
      setActiveCell: (active, column) => void Object.assign(state, { active, column }),
    }
    return { ...common, role: 'grid', table }
  }

  const replace = { name: 'replace', run: () => void (state.prefix = 'New') }
  const option = (index: number): Part<unknown> => {
    const name = `${state.prefix} ${index}`
    return {
      role: 'option',
      key: name,
      name,
      bounds: boundsOf(index),
      ...(kind === 'listed' && { actions: [replace] }),
    }
  }
  const branch = { states: { expanded: true }, actions: [{ name: 'toggle', run: () => false }] }
  const treeItem = (index: number): Part<unknown> => ({
    ...option(index),
    role: 'treeitem',
    attributes: { level: index % 10 ? 2 : 1 },
    ...(index % 10 ? {} : branch),
  })
  return {
    ...common,
    role: kind === 'tree' ? 'tree' : 'listbox',
    children:
      kind === 'listed'
        ? () => Array.from({ length: count }, (_, index) => option(index))
        : { count, at: kind === 'tree' ? treeItem : option },
    activeChild: () => state.active,
    setActiveChild: (index) => void (state.active = index),
    selection: {
      multiple: kind === 'multiple',
      get: () => state.selected,
      set: (to) => void (state.selected = to),
    },
  }
}
