// Repeats asynchronous work: over time, or over many items at once.
import { setTimeout as sleep } from 'node:timers/promises'
import pMap from 'p-map'

/**
 * Tries `attempt` until it gives a value, at least once. Gives `undefined` once `timeout` ms have passed. The pause
 * between tries grows to `longestPause`, which a cheap attempt can afford to keep short.
 */
export async function poll<T>(
  attempt: () => T | undefined | Promise<T | undefined>,
  timeout: number,
  longestPause = 100,
): Promise<T | undefined> {
  const deadline = performance.now() + timeout
  for (let pause = Math.min(5, longestPause); ; pause = Math.min(pause * 2, longestPause)) {
    const result = await attempt()
    const left = deadline - performance.now()
    if (result !== undefined || left <= 0) return result
    await sleep(Math.min(pause, left))
  }
}

/** Maps many items at a time, so that no call to an app waits for another's round trip. It stops at a failure. */
export function mapPipelined<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  return pMap(items, work, { concurrency: 64 })
}

/** The items that pass a test which asks an app, in their order. */
export async function filterPipelined<T>(
  items: readonly T[],
  test: (item: T) => Promise<boolean>,
): Promise<T[]> {
  const verdicts = await mapPipelined(items, test)
  return items.filter((_, index) => verdicts[index])
}
