// Translates AT-SPI's states and roles into our words, which are ARIA's where it has one.
import {
  atkRoleNames,
  needsXmlRole,
  type Role,
  roleFromAtk,
  substitutedRoles,
} from '../description/schema/roles'
import { stateNames, statesIn } from '../protocol/enums'
import type { InterfaceName } from '../protocol/interfaces'

const ariaWords = {
  'multi-line': 'multiline',
  indeterminate: 'mixed',
  'invalid-entry': 'invalid',
  'has-popup': 'haspopup',
  'read-only': 'readonly',
  'is-default': 'default',
  enabled: 'disabled',
  sensitive: 'disabled',
} as const

/**
 * A state of a node: ARIA's word where it has one, else ATK's. `disabled` stands for the lack of both of
 * AT-SPI's `enabled` and `sensitive`.
 */
export type State =
  Exclude<(typeof stateNames)[number], keyof typeof ariaWords> | (typeof ariaWords)[keyof typeof ariaWords]

/** Our word for one of AT-SPI's states. A state that is not in the table keeps its name. */
export function stateWord(native: string): string {
  return Object.hasOwn(ariaWords, native) ? ariaWords[native as keyof typeof ariaWords] : native
}

/** Every state, in alphabetical order. */
export const allStates: readonly State[] = [...new Set(stateNames.map(stateWord) as State[])].sort()

/** The states in AT-SPI's bit set, in alphabetical order. */
export function decodeStates(bits: readonly number[], atkRole: string): State[] {
  const states = new Set(statesIn(bits).map(stateWord) as State[])
  const isUsable = states.delete('disabled')
  // No toolkit marks its application object as enabled.
  const hasNoSay = atkRole === 'application' || atkRole === 'desktop-frame' || states.has('defunct')
  if (!isUsable && !hasNoSay) states.add('disabled')
  return [...states].sort()
}

const sharedAtkRoles = new Set(
  [...atkRoleNames].filter(([role]) => needsXmlRole(role)).map(([, name]) => name),
)

/** Whether several roles share this ATK role, so that the `xml-roles` attribute has to be read. */
export function isSharedAtkRole(atkRole: string): boolean {
  return sharedAtkRoles.has(atkRole) || substitutedRoles.has(atkRole)
}

/** What decides a node's role. */
interface RoleInputs {
  atkRole: string
  xmlRoles?: string
  states: readonly State[]
  interfaces: readonly InterfaceName[]
}

/** The role word for a node. */
export function decideRole({ atkRole, xmlRoles, states, interfaces }: RoleInputs): Role {
  if (atkRole === 'switch') return 'switch'
  if (atkRole === 'invalid') return 'none'
  // GTK gives its entries and text views the role that static text has.
  const isField =
    interfaces.includes('editableText') || states.includes('editable') || states.includes('readonly')
  if (atkRole === 'text' && isField) return 'textbox'
  return roleFromAtk(atkRole, xmlRoles?.split(' ')[0]) ?? 'unknown'
}
