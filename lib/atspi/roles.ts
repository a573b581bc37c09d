import {
  atkRoleNames,
  needsXmlRole,
  type Role,
  roleFromAtk,
  substitutedRoles,
} from '../description/schema/roles'
import type { InterfaceName } from '../protocol/interface-names'
import type { State } from './states'

const sharedAtkRoles = new Set(
  [...atkRoleNames].filter(([role]) => needsXmlRole(role)).map(([, name]) => name),
)

/** Whether several roles share this ATK role, so that the `xml-roles` attribute has to be read. */
export function isSharedAtkRole(atkRole: string): boolean {
  return sharedAtkRoles.has(atkRole) || substitutedRoles.has(atkRole)
}

/** What decides a node's role. */
export interface RoleEvidence {
  atkRole: string
  xmlRoles?: string
  states: readonly State[]
  interfaces: readonly InterfaceName[]
}

/** The role word for a node. */
export function decideRole({ atkRole, xmlRoles, states, interfaces }: RoleEvidence): Role {
  if (atkRole === 'switch') return 'switch'
  if (atkRole === 'invalid') return 'none'
  // GTK gives its entries and text views the role that static text has.
  const isField =
    interfaces.includes('editableText') || states.includes('editable') || states.includes('readonly')
  if (atkRole === 'text' && isField) return 'textbox'
  return roleFromAtk(atkRole, xmlRoles?.split(' ')[0]) ?? 'unknown'
}
