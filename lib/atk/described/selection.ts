import {
  deselect,
  isChildSelected,
  readSelection,
  selectAll,
  selectChild,
  selectedChild,
  setSelection,
} from '../../description/selection'
import type { AccessibleLike } from '../accessible'
import { unguarded } from '../slots/guards'
import { implementing } from '../subclass/implementing'
import { type Feature, peerOf } from './described'

export const withSelection: Feature = (Base) =>
  class DescribedSelection extends implementing(Base, 'Selection') {
    static readonly [unguarded] = ['selection_isChildSelected', 'selection_addSelection']

    override selection_getSelectionCount(): number {
      return readSelection(this.node).length
    }

    override selection_refSelection(nth: number): AccessibleLike | null {
      return peerOf(selectedChild(this.node, nth))
    }

    override selection_isChildSelected(child: number): boolean {
      return isChildSelected(this.node, child)
    }

    override selection_addSelection(child: number): boolean {
      return selectChild(this.node, child)
    }

    override selection_removeSelection(nth: number): boolean {
      return deselect(this.node, nth)
    }

    override selection_clearSelection(): boolean {
      return setSelection(this.node, [])
    }

    override selection_selectAllSelection(): boolean {
      return selectAll(this.node)
    }
  }
