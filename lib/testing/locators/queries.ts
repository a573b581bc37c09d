// The steps of a locator: by state, role, name, label, text and position.
import { inspect } from 'node:util'
import { filterPipelined } from '../../atspi/async'
import { optional } from '../../atspi/errors'
import { hasUnread, type SnapshotNode } from '../../atspi/snapshot-node'
import { allStates, type State } from '../../atspi/vocabulary'
import { printable, quoted, show } from '../../common/printable'
import { boolean, checked, checkOptions, knownWord, rule, wholeNumber } from '../../common/rules'
import { atkRoleNames, type Role, roleFromAtk } from '../../description/schema/roles'
import { asRead } from '../orca/wording'
import { labelsOf, ownName, spokenName, squeezed, textOf } from './naming'
import { isControl, namedByContentRoles } from './role-kinds'

/** A pattern, or a string that must be the whole text. White space and invisible marks are ignored in comparing. */
export type TextMatch = string | RegExp

/** One step of a locator. */
export interface Query {
  /** The step as the user wrote it. */
  label: string
  /** What the step looks for, which ranks the near misses. */
  wanted?: { role?: Role; text?: TextMatch }
  /** Gives the step's matches, given those of the step before. */
  select(scope: SnapshotNode[]): Promise<SnapshotNode[]>
  /** The nodes whose unread children the step would have searched. By default, all in its scope that have any. */
  unread?(scope: SnapshotNode[]): SnapshotNode[]
  /** Set if the step only picks one of the matches so far. */
  index?: number
}

const textMatch = rule(
  'a string or a RegExp',
  (value) => typeof value === 'string' || value instanceof RegExp,
)

/** Gives `match` if it is a string or a pattern. */
export const checkMatch = (what: string, match: unknown): TextMatch => checked(what, match, textMatch)

/** A locator's or a matcher's argument as source code. Unlike `show`, it spells out patterns and options. */
export function asWritten(value: TextMatch | object): string {
  if (typeof value === 'string') return quoted(excerpt(value))
  return printable(inspect(value, { breakLength: Infinity, maxStringLength: 80 }))
}

/** As much of a text as an error has room for. */
export const excerpt = (text: string): string => (text.length > 200 ? `${text.slice(0, 200)}…` : text)

/** Whether some text is what was asked for. */
export function isMatch(text: string, match: TextMatch): boolean {
  if (typeof match === 'string') return asRead(text) === asRead(match)
  return squeezed(text).search(match) >= 0 || asRead(text).search(match) >= 0
}

/** Every node below those in `scope`, each once, in reading order. */
function descendantsOf(scope: SnapshotNode[]): SnapshotNode[] {
  const below = scope.flatMap((node) => node.flatten().slice(1))
  const ids = new Set<string>()
  return below.filter(({ accessible: { id } }) => !ids.has(id) && ids.add(id))
}

/** The nodes in and below `scope` that have unread children. */
export function unreadIn(scope: SnapshotNode[]): SnapshotNode[] {
  return scope.flatMap((node) => node.flatten()).filter(hasUnread)
}

/** States that a node must have (`true`) or must lack (`false`). */
export type StateFilter = { readonly [state in State]?: boolean }

/** A node's states as a user meets them. GTK 3 leaves `checked` on a box that it shows as mixed. */
export function statesOf({ states }: SnapshotNode): readonly State[] {
  return states.includes('mixed') ? states.filter((state) => !['checked', 'pressed'].includes(state)) : states
}

/** Checks a filter, and turns it into a predicate. */
function stateTest(filter: StateFilter): (node: SnapshotNode) => boolean {
  const wanted = Object.entries(filter).filter(([, isSet]) => isSet !== undefined)
  for (const [state, isSet] of wanted) {
    knownWord('state', state, allStates)
    checked(state, isSet, boolean)
  }
  return (node) => wanted.every(([state, isSet]) => statesOf(node).includes(state as State) === isSet)
}

/** @internal */
export function byState(state: State | StateFilter): Query {
  const test = stateTest(typeof state === 'object' && state !== null ? state : { [state]: true })
  return {
    label: `getByState(${asWritten(state)})`,
    select: async (scope) => descendantsOf(scope).filter(test),
  }
}

/** Narrows a search by role: by name, and by any states, as in `{ name: 'Mute', checked: true }`. */
export interface RoleOptions extends StateFilter {
  /** What a screen reader calls it: its name, else its labels, else the words inside it. */
  readonly name?: TextMatch
  /** Its description. */
  readonly description?: TextMatch
}

/** Gives `role` if it is known. The error for one of ATK's names suggests ARIA's. */
export function checkRole(role: Role): Role {
  const ariaWord = atkRoleNames.has(role) ? undefined : roleFromAtk(String(role).replace(/[ _]/g, '-'))
  if (ariaWord) throw new TypeError(`${show(role)} is not a known role; did you mean "${ariaWord}"?`)
  return knownWord('role', role, [...atkRoleNames.keys()])
}

/**
 * The second role that a search finds. A button with a pressed state is a toggle button, and ARIA has two words for an
 * image.
 */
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
    label: `getByRole(${asWritten(role)}${Object.keys(options).length > 0 ? `, ${asWritten(options)}` : ''})`,
    wanted: { role, text: name },
    select: (scope) =>
      filterPipelined(
        descendantsOf(scope).filter((node) => roles.includes(node.role) && hasStates(node)),
        async (node) =>
          (description === undefined || isMatch(node.description, description)) &&
          (name === undefined ||
            (isMatch(node.name, name) && node.name !== '') ||
            isMatch(await spokenName(node), name)),
      ),
  }
}

/** @internal */
export function byName(name: TextMatch): Query {
  checkMatch('The name', name)
  return {
    label: `getByName(${asWritten(name)})`,
    wanted: { text: name },
    select: async (scope) =>
      descendantsOf(scope).filter((node) => isMatch(node.name, name) && !repeatsName(node, scope)),
  }
}

/** Whether a node is a label with the name of a control just above it. GTK 4 gives each button such a child. */
function repeatsName(node: SnapshotNode, scope: SnapshotNode[]): boolean {
  const nearest = node.ancestors().slice(0, 2)
  return node.role === 'label' && nearest.some((above) => above.name === node.name && !scope.includes(above))
}

/** @internal */
export function byLabel(label: TextMatch): Query {
  checkMatch('The label', label)
  const hasLabel = async (node: SnapshotNode): Promise<boolean> => {
    if (node.role === 'label') return false
    const labels = await labelsOf(node)
    const names = [...labels, labels.join(' '), isControl(node.role) ? ownName(node) : '']
    return names.some((name) => name !== '' && isMatch(name, label))
  }
  return {
    label: `getByLabel(${asWritten(label)})`,
    wanted: { text: label },
    select: (scope) => filterPipelined(descendantsOf(scope), hasLabel),
  }
}

/** @internal */
export function byText(text: TextMatch): Query {
  checkMatch('The text', text)
  return {
    label: `getByText(${asWritten(text)})`,
    wanted: { text },
    async select(scope) {
      const matches = await filterPipelined(descendantsOf(scope), async (node) => {
        // GTK 3 shows the words on a button only as its name.
        const isWorded = node.role === 'label' || namedByContentRoles.has(node.role)
        const content = (await textOf(node, Infinity)) ?? (isWorded ? ownName(node) : undefined)
        return content !== undefined && isMatch(content, text)
      })
      const outer = new Set(matches.flatMap((node) => node.ancestors()))
      return matches.filter((node) => !outer.has(node))
    },
  }
}

/** @internal */
export function byIndex(index: number): Query {
  wholeNumber('The index', index, -(2 ** 31))
  return { label: `nth(${index})`, index, select: async (scope) => [scope.at(index) ?? []].flat() }
}

/** @internal */
export function byCell(row: number, column: number): Query {
  wholeNumber('The row', row, 0)
  wholeNumber('The column', column, 0)
  const cellOf = async (node: SnapshotNode): Promise<SnapshotNode | []> => {
    if (!node.interfaces.includes('table')) {
      // GTK 4 has no table interface: its cells are the children of rows.
      const isCell = ({ role }: SnapshotNode): boolean => role === 'cell' || role === 'gridcell'
      const rows = node.flatten().filter(({ role, children }) => role === 'row' && children.some(isCell))
      return rows[row]?.children.filter(isCell)[column] ?? []
    }
    const { table } = node.accessible
    if (row >= (await table.rowCount()) || column >= (await table.columnCount())) return []
    const cell = await table.cell(row, column)
    return (cell && (await optional(cell.snapshot()))?.placeUnder(node)) ?? []
  }
  return {
    label: `cell(${row}, ${column})`,
    select: async (scope) => (await Promise.all(scope.map(cellOf))).flat(),
    unread: (scope) => unreadIn(scope.filter(({ interfaces }) => !interfaces.includes('table'))),
  }
}
