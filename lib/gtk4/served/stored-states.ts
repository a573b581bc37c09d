// GTK has no getters for what it stores, but its functions for tests can compare.
import type { Address } from '../../gobject/addon'
import { attributeTable } from '../attribute-table'
import { gtk } from '../toolkit'

const isStored = gtk<(accessible: Address, state: number) => boolean>(
  'test_accessible_has_state',
  'bool (pointer, int)',
)
const differenceFrom = gtk<(accessible: Address, state: number, expected: boolean) => string | null>(
  'test_accessible_check_state',
  'owned string (pointer, int, bool)',
)

export function hasState(accessible: Address, name: 'disabled' | 'hidden'): boolean {
  const { id } = attributeTable[name]
  return isStored(accessible, id) && differenceFrom(accessible, id, false) !== null
}
