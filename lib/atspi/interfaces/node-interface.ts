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
   * Reads a list whose length the app gave, and which may be absurd.
   * @internal
   */
  protected collect<T>(length: number, what: string, read: (index: number) => Promise<T>): Promise<T[]> {
    if (length > longestList)
      throw new RangeError(`The node claims ${length} ${what}, too many to read at once`)
    return Promise.all(Array.from({ length }, (_, index) => read(index)))
  }
}
