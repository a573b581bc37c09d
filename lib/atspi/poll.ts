import { setTimeout as sleep } from 'node:timers/promises'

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
