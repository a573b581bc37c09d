import type { Accessible } from '../accessible'
import { wholeNumber } from '../arguments'
import { NodeInterface } from './node-interface'

/** Which of a node's children are selected. A method that changes that says whether the app agreed. */
export class Selection extends NodeInterface {
  /** How many children are selected. */
  async count(): Promise<number> {
    return this.remote.get('NSelectedChildren', 'i')
  }

  /** One of the selected children, by its place among them. */
  async selectedAt(position: number): Promise<Accessible | null> {
    return (await this.isPosition(position))
      ? this.remote.callForNode('GetSelectedChild', 'i', position)
      : null
  }

  /** All the selected children. Over 25,000 is a `RangeError`: use {@link Selection.selectedAt}. */
  async selected(): Promise<Accessible[]> {
    const children = await this.collect(await this.count(), 'selected children', (position) =>
      this.remote.callForNode('GetSelectedChild', 'i', position),
    )
    return children.filter((child) => child !== null)
  }

  /** Whether the child at an index is selected. */
  async isSelected(index: number): Promise<boolean> {
    return this.callForChild('IsChildSelected', index)
  }

  /** Selects the child at an index. */
  async select(index: number): Promise<boolean> {
    return this.callForChild('SelectChild', index)
  }

  /** Deselects the child at an index. */
  async deselect(index: number): Promise<boolean> {
    return this.callForChild('DeselectChild', index)
  }

  /** Deselects one of the selected children, by its place among them. */
  async deselectAt(position: number): Promise<boolean> {
    return (await this.isPosition(position)) && this.remote.call('DeselectSelectedChild', 'b', 'i', position)
  }

  /** Selects every child. */
  async selectAll(): Promise<boolean> {
    return this.remote.call('SelectAll', 'b')
  }

  /** Deselects every child. */
  async clear(): Promise<boolean> {
    return this.remote.call('ClearSelection', 'b')
  }

  private isPosition(position: number): Promise<boolean> {
    return this.isIndex('The position', position, () => this.count())
  }

  private async callForChild(member: string, index: number): Promise<boolean> {
    wholeNumber('The index', index, -(2 ** 31))
    const { count, onBus } = await this.childIndexes()
    return index >= 0 && index < count && this.remote.call(member, 'b', 'i', onBus(index))
  }
}
