// Every Orca: it never says the value of a separator that has a name, and Orca 43 not even as that changes.
//
// So a separator with a value reaches the bus as GtkPaned does: as a split pane, whose orientation is that of its
// panes. Orca names the splitter by the opposite one.
import type { StateValues } from '../schema/states'
import type { AccessibleNode } from '../tree/node'

export const isSplitter = (node: AccessibleNode): boolean =>
  node.description.value !== undefined && node.role() === 'separator'

/** The orientation that clients are given. */
export function busOrientationOf(
  node: AccessibleNode,
  { orientation }: StateValues,
): StateValues['orientation'] {
  if (!orientation || !isSplitter(node)) return orientation
  return orientation === 'vertical' ? 'horizontal' : 'vertical'
}
