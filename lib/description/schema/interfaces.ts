// Which interfaces a description's keys give its object.
import { isObject } from '../../common/rules'
import type { Description } from './description'

/** A list of more items than this offers only some of them. orca/long-lists.ts says what Orca then needs. */
export const maxShortList = 256

export const isListRole = (role: unknown): boolean =>
  role === 'listbox' || role === 'list' || role === 'directory'

/** Whether the children of this role are the items of a list or a tree. */
export const holdsItems = (role: unknown): boolean => role === 'tree' || isListRole(role)

/** Whether a description is of a list that is long, or could become so. */
export function mayBeLongList({ role, children }: Description<never>): boolean {
  // An object cannot gain Table later, and a function may give a list's role at any time.
  if (typeof role === 'function') return isObject(children)
  if (!children || !isListRole(role)) return false
  return !Array.isArray(children) || children.length > maxShortList
}

/** Whether a combo box's active child also serves as its selection, from which Orca takes the box's value. */
export const choosesByActiveChild = ({ role, selection, activeChild }: Description<never>): boolean =>
  role === 'combobox' && !selection && activeChild !== undefined

const tests = {
  action: (description) => description.actions || description.popup,
  value: (description) => description.value,
  text: ({ text, role, name }) => text || (role === 'link' && name !== undefined),
  editableText: (description) => description.text?.replace,
  hypertext: (description) => description.text?.links,
  hyperlink: (description) => description.role === 'link',
  table: (description) => description.table || mayBeLongList(description),
  selection: (description) => description.selection || choosesByActiveChild(description),
  document: (description) => description.document,
  image: (description) => description.image,
  window: (description) => description.window,
  content: (description) => description.content,
} satisfies Record<string, (description: Description<never>) => unknown>

/** An interface that a description's keys ask for. An object cannot gain or lose one. */
export type DescribedInterface = keyof typeof tests

const entries = Object.entries(tests) as [DescribedInterface, (description: Description<never>) => unknown][]

export const describesInterface = (description: Description<never>, name: DescribedInterface): boolean =>
  Boolean(tests[name](description))

export function describedInterfacesOf(description: Description<never>): DescribedInterface[] {
  return entries.filter(([, test]) => test(description)).map(([name]) => name)
}

function childrenKind({ children, chart }: Description<never>): string {
  if (chart) return 'chart'
  return Array.isArray(children) ? 'function' : typeof children
}

/** Whether two descriptions have the same interfaces, so that one object can go from one to the other. */
export function haveSameInterfaces(a: Description<never>, b: Description<never>): boolean {
  if (a === b) return true
  // A link has Text with or without a `text`, but not from the same source.
  if (!a.text !== !b.text) return false
  return childrenKind(a) === childrenKind(b) && entries.every(([, test]) => !test(a) === !test(b))
}
