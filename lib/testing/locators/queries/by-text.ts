import { shown } from '../../../atspi/arguments'
import { ownName, textOf } from '../naming'
import { namedByContentRoles } from '../role-kinds'
import { checkMatch, descendantsOf, isMatch, keep, type Query, type TextMatch } from './query'

/** @internal */
export function byText(text: TextMatch): Query {
  checkMatch('The text', text)
  return {
    label: `getByText(${shown(text)})`,
    wanted: { text },
    async select(scope) {
      const matches = await keep(descendantsOf(scope), async (node) => {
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
