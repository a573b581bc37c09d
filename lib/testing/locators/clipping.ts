// What hides part of a node within its own window.
import type { Application } from '../../atspi/application'
import { optional } from '../../atspi/errors'
import type { Rectangle } from '../../atspi/geometry'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { partPathStart } from '../../protocol/reference'
import { gtkVersionOf } from '../desktop/toolkit'
import { intersection } from './rectangles'

// Others, such as a tab or a tree item, may have children that lie outside them.
const viewRoles = new Set(['scroll-pane', 'listbox', 'tree', 'table', 'grid', 'treegrid', 'document-web'])

/** Whether a node is drawn by a widget above it, and is not a widget itself. */
async function isPart({ accessible }: SnapshotNode, application: Application): Promise<boolean> {
  const version = gtkVersionOf(application)
  if (version === 4) return accessible.id.includes(partPathStart)
  return version === 3 && (await optional(accessible.attributes()))?.toolkit === undefined
}

/** The ancestors that cut off the first of a lineage at their edges: views, and the widget that draws it. */
export async function clippersIn(lineage: SnapshotNode[], application: Application): Promise<SnapshotNode[]> {
  let widget = 0
  for (const node of lineage) {
    if (!(await isPart(node, application))) break
    widget++
  }
  return lineage.filter(({ role }, index) => index > 0 && (index === widget || viewRoles.has(role)))
}

/** The headers of a cell's table, under which it scrolls. */
export function headersOver({ role, parent }: SnapshotNode): SnapshotNode[] {
  const isHeader = (each: string): boolean => /^(table-)?(column|row)-?header$/.test(each)
  if (isHeader(role) || !parent?.interfaces.includes('table')) return []
  return parent.children.filter((child) => isHeader(child.role))
}

/** What is left of a rectangle below a header that lies along its top, or beside one along its left. */
export function clearOf(header: Rectangle, area: Rectangle): Rectangle | undefined {
  const covered = intersection(header, area)
  if (!covered || covered.x > area.x || covered.y > area.y) return area
  const across = covered.width / area.width >= covered.height / area.height
  return intersection(
    area,
    across ? { ...area, y: area.y + covered.height } : { ...area, x: area.x + covered.width },
  )
}
