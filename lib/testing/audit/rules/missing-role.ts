import { emptyRoles } from '../../role-kinds'
import { isInnerPart, isOffered, type Rule } from '../rule'

/** A widget that takes the focus and then leaves a screen reader with nothing to say. */
export const missingRole: Rule = async (node) => {
  const { role, states, interfaces, children } = node
  const isEmpty = emptyRoles.has(role) || (role === 'group' && children.length === 0)
  // GTK 4 has no role for a paned container, whose handle takes the focus and has a value.
  const isPaned = interfaces.includes('value') && children.length > 0
  if (!states.includes('focusable') || !isEmpty || isPaned || !isOffered(node) || isInnerPart(node))
    return undefined
  return (
    `This widget takes the focus, but its role is only "${role}", so a screen reader cannot say what it is or ` +
    "how to work it. Describe it with makeAccessible(Widget, { role: '…', name: '…' }), or use a stock widget that has a role."
  )
}
