import { shown } from '../../../atspi/arguments'
import { checkMatch, descendantsOf, isMatch, type Query, type TextMatch } from './query'

/** @internal */
export function byName(name: TextMatch): Query {
  checkMatch('The name', name)
  return {
    label: `getByName(${shown(name)})`,
    wanted: { text: name },
    // GTK 4 shows a button's label as a child with the same name. The button is the one that is meant.
    select: async (scope) =>
      descendantsOf(scope).filter(
        (node) =>
          isMatch(node.name, name) &&
          !(
            node.role === 'label' &&
            node
              .ancestors()
              .slice(0, 2)
              .some((above) => above.name === node.name && !scope.includes(above))
          ),
      ),
  }
}
