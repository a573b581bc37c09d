import { shown } from '../../../atspi/arguments'
import { labelsOf, ownName } from '../naming'
import { isControl } from '../role-kinds'
import { checkMatch, descendantsOf, isMatch, keep, type Query, type TextMatch } from './query'

/** @internal */
export function byLabel(label: TextMatch): Query {
  checkMatch('The label', label)
  return {
    label: `getByLabel(${shown(label)})`,
    wanted: { text: label },
    select: (scope) =>
      keep(
        descendantsOf(scope).filter(({ role }) => role !== 'label'),
        async (node) => {
          const labels = await labelsOf(node)
          const names = [...labels, labels.join(' '), isControl(node.role) ? ownName(node) : '']
          return names.some((name) => name !== '' && isMatch(name, label))
        },
      ),
  }
}
