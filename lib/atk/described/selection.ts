import { readSelection, selectAll, selectChild, setSelection } from '../../description/selection'
import type { AccessibleLike } from '../accessible'
import { implementing } from '../subclass/implementing'
import { type Feature, peerOf } from './described'

export const withSelection: Feature = (Base) =>
  class DescribedSelection extends implementing(Base, 'Selection') {
    override selection_getSelectionCount(): number {
      return readSelection(this.node).length
    }

    override selection_refSelection(nth: number): AccessibleLike | null {
      return peerOf(this.node.children?.at(readSelection(this.node)[nth] ?? -1))
    }

    override selection_isChildSelected(child: number): boolean {
      return readSelection(this.node).includes(child - this.nativeChildCount())
    }

    override selection_addSelection(child: number): boolean {
      return selectChild(this.node, child - this.nativeChildCount())
    }

    override selection_removeSelection(nth: number): boolean {
      return setSelection(this.node, readSelection(this.node).toSpliced(nth, 1))
    }

    override selection_clearSelection(): boolean {
      return setSelection(this.node, [])
    }

    override selection_selectAllSelection(): boolean {
      return selectAll(this.node)
    }
  }
