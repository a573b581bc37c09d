import { setTimeout as sleep } from 'node:timers/promises'

/** Tries `attempt` until it gives a value, at least once. Gives `undefined` once `timeout` ms have passed. */
export async function poll<T>(
  attempt: () => T | undefined | Promise<T | undefined>,
  timeout: number,
): Promise<T | undefined> {
  const deadline = performance.now() + timeout
  for (let pause = 5; ; pause = Math.min(pause * 2, 100)) {
    const result = await attempt()
    const left = deadline - performance.now()
    if (result !== undefined || left <= 0) return result
    await sleep(Math.min(pause, left))
  }
}
