import { checkOptions, oneOf, shown } from '../../../atspi/arguments'
import { allStates } from '../../../atspi/states'
import { atkRoleNames, type Role, roleFromAtk } from '../../../description/schema/roles'
import { spokenName } from '../naming'
import { type StateFilter, stateTest } from './by-state'
import { checkMatch, descendantsOf, isMatch, keep, type Query, type TextMatch } from './query'

/** Narrows a search by role: by name, and by any states, as in `{ name: 'Mute', checked: true }`. */
export interface RoleOptions extends StateFilter {
  /** What a screen reader calls it: its name, else its labels, else the words inside it. */
  readonly name?: TextMatch
  /** Its description. */
  readonly description?: TextMatch
}

/** Gives `role` if it is one. Someone who writes ATK's name for a role is told ARIA's. */
export function checkRole(role: Role): Role {
  const ariaWord = atkRoleNames.has(role) ? undefined : roleFromAtk(String(role).replace(/[ _]/g, '-'))
  if (ariaWord) throw new TypeError(`${shown(role)} is not a known role; did you mean "${ariaWord}"?`)
  return oneOf('role', role, [...atkRoleNames.keys()])
}

/** ARIA's button with a pressed state reaches the bus as a toggle button, and ARIA has two words for an image. */
const alsoFound: Partial<Record<Role, Role>> = { button: 'toggle-button', img: 'image', image: 'img' }

/** @internal */
export function byRole(role: Role, options: RoleOptions): Query {
  checkRole(role)
  checkOptions('getByRole', options, ['name', 'description', ...allStates])
  const { name, description, ...states } = options
  if (name !== undefined) checkMatch('name', name)
  if (description !== undefined) checkMatch('description', description)
  const roles = [role, alsoFound[role]]
  const hasStates = stateTest(states)
  return {
    label: `getByRole(${shown(role)}${Object.keys(options).length > 0 ? `, ${shown(options)}` : ''})`,
    wanted: { role, text: name },
    select: (scope) =>
      keep(
        descendantsOf(scope).filter((node) => roles.includes(node.role) && hasStates(node)),
        async (node) =>
          (description === undefined || isMatch(node.description, description)) &&
          (name === undefined ||
            (isMatch(node.name, name) && node.name !== '') ||
            isMatch(await spokenName(node), name)),
      ),
  }
}
