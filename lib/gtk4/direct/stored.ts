// GTK has no getters for what it stores, but its functions for tests can compare.
import type { Address } from '../../gobject/addon'
import { attributeTable, type Kind } from '../attribute-table'
import { gtk } from '../toolkit'

const has = (kind: Kind): ((accessible: Address, id: number) => boolean) =>
  gtk(`test_accessible_has_${kind}`, 'bool (pointer, int)')
const [isStored, hasProperty, hasRelation] = [has('state'), has('property'), has('relation')]
const differenceFrom = gtk<(accessible: Address, state: number, expected: boolean) => string | null>(
  'test_accessible_check_state',
  'owned string (pointer, int, bool)',
)

export function hasState(accessible: Address, name: 'disabled' | 'hidden'): boolean {
  const { id } = attributeTable[name]
  return isStored(accessible, id) && differenceFrom(accessible, id, false) !== null
}

export function isLabelled(accessible: Address): boolean {
  return (
    hasProperty(accessible, attributeTable.label.id) || hasRelation(accessible, attributeTable.labelledBy.id)
  )
}
