import { emptyRoles } from '../../locators/role-kinds'
import { isInnerPart, type Rule } from '../rule'

/** A widget that takes the focus and then leaves a screen reader with nothing to say. */
export const missingRole: Rule = async (node, { application, putAway }) => {
  const { role, states, interfaces, children } = node
  const isEmpty = emptyRoles.has(role) || (role === 'group' && children.length === 0)
  // GTK 4 has no role for a paned container, whose handle takes the focus and has a value.
  const isPaned = interfaces.includes('value') && children.length > 0
  // Qt's tab widget hands the focus straight to its tabs.
  const isTabWidget = application.toolkit === 'Qt' && children.some((child) => child.role === 'tablist')
  if (
    !states.includes('focusable') ||
    !isEmpty ||
    isPaned ||
    isTabWidget ||
    putAway.has(node) ||
    isInnerPart(node)
  )
    return undefined
  return (
    `This widget takes the focus, but its role is only "${role}", so a screen reader cannot say what it is or ` +
    "how to work it. Describe it with makeAccessible(Widget, { role: '…', name: '…' }), or use a stock widget that has a role."
  )
}
