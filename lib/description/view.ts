import type { AccessibleNode } from './node'
import { readBounds, same } from './readings'
import type { AccessibleTree } from './tree'
import type { Rect } from './types/common'

const areas = new WeakMap<AccessibleTree, Rect | undefined>()

/** Undefined until the widget has been given a size. */
function readArea(tree: AccessibleTree): Rect | undefined {
  const area = tree.host.area()
  return area && area.width > 1 && area.height > 1 ? area : undefined
}

function areaOf(tree: AccessibleTree): Rect | undefined {
  if (!areas.has(tree)) areas.set(tree, readArea(tree))
  return areas.get(tree)
}

/** Call when the widget may have a new size, which brings parts into view or out of it. */
export function followSize(tree: AccessibleTree): void {
  if (!areas.has(tree) || tree.root.defunct || same(areas.get(tree), readArea(tree))) return
  areas.delete(tree)
  tree.refresh()
}

/** Whether a part's bounds lie wholly outside its widget. */
export function isOutOfView(part: AccessibleNode): boolean {
  const bounds = readBounds(part)
  const area = bounds && areaOf(part.tree)
  if (!bounds || !area) return false
  const misses = (start: number, length: number, from: number, span: number): boolean =>
    start >= from + span || start + Math.max(1, length) <= from
  if (
    !misses(bounds.x, bounds.width, area.x, area.width) &&
    !misses(bounds.y, bounds.height, area.y, area.height)
  )
    return false
  // Orca is silent on a cell that is not showing, even if it has the focus.
  return !(part.tree.state.focused && part.parent?.children?.isActive(part))
}
