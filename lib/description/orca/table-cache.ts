// Orca 46 and later: they keep a table's size, and each cell's position and headers, for up to a minute. The events
// for inserted and deleted rows do not clear those, so Orca would give an old place, or read another row.
//
// A change of attributes does clear them, if it comes from a table or a cell. We send one when a table's layout changes.
import { atkRoleNames } from '../schema/roles'
import type { Change } from '../tree/host'
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { gridOf, isLongList } from './long-lists'
import { busRoleOf } from './roles'
import { orca46, readerVersionOf } from './version'

const layoutChanges = new Set<Change['type']>([
  'table',
  'row-header',
  'column-header',
  'caption',
  'child-added',
  'child-removed',
  'children-reset',
])

/** Whether Orca clears its cache for an event from this node. It does not for one from a tree table. */
const isTableRelated = (node: AccessibleNode): boolean =>
  /^table$|cell|(row|column).header/.test(atkRoleNames.get(busRoleOf(node) ?? 'unknown') ?? '')

/** The focused cell comes first: Orca drops an event from any other node within 100 ms of the last of its type. */
function senderFor(table: AccessibleNode): AccessibleNode | undefined {
  const { focused } = table.tree
  if (focused?.parent === table && isTableRelated(focused)) return focused
  return isTableRelated(table) ? table : table.children?.made().find(isTableRelated)
}

/** The tables of one tree whose layout has changed in this refresh. */
export class StaleTables {
  #tables: Set<AccessibleNode> | undefined

  add(table: AccessibleNode): void {
    this.#tables = (this.#tables ?? new Set<AccessibleNode>()).add(table)
  }

  record(node: AccessibleNode, change: Change): void {
    if (layoutChanges.has(change.type)) this.add(node)
  }

  /** Emits the events. Call it after the focus has moved, since Orca may cache an old position as it speaks the move. */
  sync(): void {
    const tables = this.#tables ?? []
    this.#tables = undefined
    for (const table of tables) {
      // The version comes last, since in a sandbox it can cost a call to the registry.
      if (table.defunct || !gridOf(table) || (readerVersionOf(table) ?? 0) < orca46) continue
      if (tableOf(table) || isLongList(table)) senderFor(table)?.notify({ type: 'table-layout' })
    }
  }
}
