import { wholeNumber } from '../../common/rules'
import { type ChildIndexes, childIndexesOf } from '../child-indexes'
import type { Remote } from '../remote'

const longestList = 25_000

/** One interface of a node. */
export abstract class NodeInterface {
  /** @internal */
  protected readonly remote: Remote

  /** @internal */
  constructor(remote: Remote) {
    this.remote = remote
  }

  /**
   * Whether an index is in range. An index out of range must never be sent, since it can crash GTK 3 and Qt.
   * @internal
   */
  protected async isIndex(what: string, index: number, count: () => Promise<number>): Promise<boolean> {
    wholeNumber(what, index, -(2 ** 31))
    const length = await count()
    return index >= 0 && index < length
  }

  /** @internal */
  protected async childIndexes(): Promise<ChildIndexes> {
    await this.remote.checkInterface()
    return childIndexesOf(this.remote.at(this.remote.reference))
  }

  /**
   * Reads each item of a list, unless the length that the app gave is absurd.
   * @internal
   */
  protected collect<T>(length: number, what: string, read: (index: number) => Promise<T>): Promise<T[]> {
    if (length > longestList)
      throw new RangeError(`The node claims ${length} ${what}, too many to read at once`)
    return Promise.all(Array.from({ length }, (_, index) => read(index)))
  }
}
