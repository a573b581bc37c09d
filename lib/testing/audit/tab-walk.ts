import type { SnapshotNode } from '../../atspi/snapshot-node'
import type { Session } from '../desktop/session'
import { keep } from '../locators/queries/query'
import { compositeRoles, itemRoles, leadsToItsParts } from '../locators/role-kinds'
import { tabStops } from '../locators/tabbing'
import { isShown } from '../locators/visibility'

/** Whether the arrow keys, not Tab, are the way to a node. GTK 4 shows a radio button as a check box. */
function isOneOfGroup(node: SnapshotNode, reached: ReadonlySet<string>): boolean {
  if (node.ancestors().some(({ role }) => compositeRoles.has(role))) return true
  if (node.parent && leadsToItsParts(node.parent) && reached.has(node.parent.accessible.id)) return true
  const peers = node.parent?.children.filter(({ role }) => role === node.role) ?? []
  return (
    (itemRoles.has(node.role) || node.role === 'checkbox') &&
    peers.some(({ accessible }) => reached.has(accessible.id))
  )
}

/** Presses Tab round the active window, and gives the ids of the focusable nodes that it never stopped at. */
export async function nodesPassedOver(session: Session, tree: SnapshotNode): Promise<Set<string>> {
  const top = tree.children.find(({ states }) => states.includes('active'))
  const place = top && (await session.place(top))
  if (!place) throw new Error('The audit cannot press Tab, because the app has no active window')
  const reached = new Set<string>()
  for await (const focused of tabStops(session, top, place.window)) {
    for (const node of focused.flatMap((each) => [each, ...each.ancestors()])) reached.add(node.accessible.id)
  }
  const isMissed = (node: SnapshotNode): boolean =>
    node.states.includes('focusable') && !reached.has(node.accessible.id) && !isOneOfGroup(node, reached)
  const shownAndMissed = async (root?: SnapshotNode): Promise<string[]> =>
    (await keep(root?.flatten().filter(isMissed) ?? [], (node) => isShown(node, session.application))).map(
      ({ accessible }) => accessible.id,
    )
  // Tabbing through a sidebar changes the page, and a page that has gone was not passed over.
  const topNow = (await session.tree()).children.find(({ accessible }) => accessible.id === top.accessible.id)
  const stillMissed = new Set(await shownAndMissed(topNow))
  return new Set((await shownAndMissed(top)).filter((id) => stillMissed.has(id)))
}
