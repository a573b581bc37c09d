import { choosesByActiveChild } from '../description/capabilities'
import {
  deselect,
  deselectChild,
  isChildSelected,
  readSelection,
  selectAll,
  selectChild,
  selectedChild,
  setSelection,
} from '../description/selection'
import type { Answers } from './answers'

export const selection: Answers<'selection'> = {
  isFor: ({ description }) => description.selection || choosesByActiveChild(description),
  properties: { NSelectedChildren: ({ node }) => readSelection(node).length },
  methods: {
    GetSelectedChild: ({ node, server }, nth: number) => server.referenceTo(selectedChild(node, nth)),
    IsChildSelected: ({ node }, child: number) => isChildSelected(node, child),
    SelectChild: ({ node }, child: number) => selectChild(node, child),
    DeselectChild: ({ node }, child: number) => deselectChild(node, child),
    DeselectSelectedChild: ({ node }, nth: number) => deselect(node, nth),
    SelectAll: ({ node }) => selectAll(node),
    ClearSelection: ({ node }) => setSelection(node, []),
  },
}
