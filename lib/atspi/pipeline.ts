const width = 64

/** Works through `items` many at a time, so that no call waits for another's round trip. Stops at a failure. */
export async function forEachPipelined<T>(
  items: readonly T[],
  work: (item: T, index: number) => Promise<void>,
): Promise<void> {
  let next = 0
  const lane = async (): Promise<void> => {
    try {
      for (let index = next++; index < items.length; index = next++) await work(items[index] as T, index)
    } catch (error) {
      next = items.length
      throw error
    }
  }
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, lane))
}

/** The same, keeping each result in its item's place. */
export async function mapPipelined<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results = new Array<R>(items.length)
  await forEachPipelined(items, async (item, index) => {
    results[index] = await work(item)
  })
  return results
}
