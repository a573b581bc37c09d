import { readActions, runAction, wordsOfAction } from '../description/actions'
import { isOperable } from '../description/state-reading'
import { type Answers, ReplyFirst } from './answers'

export const action: Answers<'action'> = {
  isFor: (node) => node.description.actions,
  properties: { NActions: ({ node }) => readActions(node).length },
  methods: {
    // An action may open a dialog and wait for it, which must not hold the client up.
    DoAction: ({ node }, index: number) =>
      index in readActions(node) && isOperable(node) && new ReplyFirst(true, () => runAction(node, index)),
    GetActions: ({ node }) =>
      readActions(node).map((_, index) => {
        const { localizedName = '', description = '', keyBinding = '' } = wordsOfAction(node, index)
        return [localizedName, description, keyBinding]
      }),
    GetName: ({ node }, index: number) => readActions(node)[index]?.name ?? '',
    GetLocalizedName: ({ node }, index: number) => wordsOfAction(node, index).localizedName ?? '',
    GetDescription: ({ node }, index: number) => wordsOfAction(node, index).description ?? '',
    GetKeyBinding: ({ node }, index: number) => wordsOfAction(node, index).keyBinding ?? '',
  },
}
