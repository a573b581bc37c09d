// Every Orca: it says nothing of a new sort order, so we announce that.
//
// Orca 43 to 45 never read a header's `sort` attribute outside a web page, so for them the order is in its description.
import type { SortOrder } from '../schema/table'
import type { AccessibleNode } from '../tree/node'
import { tableOf } from '../tree/places'
import { same } from '../tree/readings'
import { directionOf, readSortOrder } from '../tree/sorting'
import { orca46, readerVersionOf } from './version'
import { words } from './words'

const wordsFor = (direction: SortOrder['direction']): string =>
  direction === 'ascending' ? words.sortedAscending : words.sortedDescending

/** What to add to a column header's description. */
export function orderOfHeader(header: AccessibleNode): string | undefined {
  const { parent, place } = header
  const direction = parent && place.kind === 'column-header' && directionOf(parent, place.index)
  return direction && (readerVersionOf(header) ?? Infinity) < orca46 ? wordsFor(direction) : undefined
}

/** Announces a table's new order, if its widget has the focus. */
export class SortAnnouncer {
  #last: SortOrder | undefined

  constructor(private readonly table: AccessibleNode) {
    this.#last = readSortOrder(table)
  }

  /** Call in each refresh, before the focus moves. */
  sync(): void {
    const { tree } = this.table
    const [order, before, focusBefore] = [readSortOrder(this.table), this.#last, tree.focused]
    this.#last = order
    // The announcement waits for the refresh's other events, since a move of the focus would cut it short.
    if (order && focusBefore && !same(order, before))
      tree.host.wait(0, () => this.#announce(order, focusBefore))
  }

  #announce(order: SortOrder, focusBefore: AccessibleNode): void {
    const { focused, host, root } = this.table.tree
    const header = tableOf(this.table)?.header('column', order.column)
    if (!focused || !header || !same(order, this.#last)) return
    // A header that has just taken the focus is spoken with its order.
    if (header === focused && header !== focusBefore) return
    // An old Orca says a new description as it is, but calls an announcement a notification.
    if (header === focused && orderOfHeader(header)) return header.notify({ type: 'description' })
    const name = header === focused ? undefined : header.name()
    host.announce(root, [name, wordsFor(order.direction)].filter(Boolean).join(', '), 'polite')
  }
}
