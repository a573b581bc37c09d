import type { Role } from '../../description/schema/roles'

/** The audit's rules, in the order in which a node's findings are listed. */
export const ruleNames = [
  'missing-name',
  'keyboard-unreachable',
  'missing-role',
  'value-out-of-range',
  'table-without-headers',
  'broken-link',
  'dangling-relation',
  'unread-children',
] as const

/** The name of one of the audit's rules. */
export type RuleName = (typeof ruleNames)[number]

/** One fault that the audit found. `gtk-access audit --json` prints a list of these. */
export interface Finding {
  /** The rule that it breaks. */
  rule: RuleName
  /** The node's role. */
  role: Role
  /** The node's name, or an empty string. */
  name: string
  /** The way to the node from its window, as in `frame "Mixer" > generic[0] > slider[2]`. */
  path: string
  /** What is wrong, and how to fix it. */
  message: string
}
