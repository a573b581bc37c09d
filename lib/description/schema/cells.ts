// What a cell's role and the names of its actions mean, for the keys and for clients alike.
import type { Role } from './roles'

/** The row that `activeCell` gives for a column's header. */
export const headerRow = -1

/** Whether a role is that of a mere cell or header, and not of a widget that fills one. */
export const isCellRole = (role: Role | undefined): boolean =>
  role === undefined || /^(cell|gridcell|(table-)?(row|column)-?header)$/.test(role)

type Named = readonly { name: string }[]

const namesOf = (actions: Named): string[] => actions.map(({ name }) => name.toLowerCase())

/** The index of the action that starts to edit a cell, or -1. GtkTreeView has the same name for it. */
export const findEditAction = (actions: Named): number => namesOf(actions).indexOf('edit')

const expands = (name: string): boolean => /^(expand|collapse|expand or (collapse|contract))$/.test(name)

/** The index of the action that checks a cell, or -1. In a cell that expands, `toggle` does that unless another does. */
export function findCheckAction(actions: Named, isExpandable: boolean): number {
  const names = namesOf(actions)
  const togglesRow = isExpandable && !names.some(expands)
  const free = names.filter((name) => name !== 'edit' && !expands(name) && !(togglesRow && name === 'toggle'))
  const best = ['check', 'toggle'].find((name) => free.includes(name)) ?? free[0]
  return best === undefined ? -1 : names.indexOf(best)
}
