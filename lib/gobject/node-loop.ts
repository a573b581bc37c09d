// Node sets libuv's one timer again only once its timers' callbacks have returned. In an ES module node-gtk starts
// the main loop from such a callback, so no timer that is waiting would fire. See native/loop.c for the rest.
import { executionAsyncId } from 'node:async_hooks'
import * as timers from 'node:timers'
import { promisify } from 'node:util'

/** The callback of Node's inside which the main loop runs. */
let caller: number | undefined
let delay = 0
let hasFired = false

/** node-gtk wraps these as its first loop starts, and drops what `promisify` needs. */
function restorePromiseForms(): void {
  for (const name of ['setTimeout', 'setImmediate'] as const) {
    if (promisify.custom in globalThis[name]) continue
    Reflect.defineProperty(globalThis[name], promisify.custom, { get: () => promisify(timers[name]) })
  }
}

/** Runs on each turn of the main loop, and says whether Node's timers are known to fire. */
export function restartTimers(): boolean {
  if (caller !== executionAsyncId()) {
    ;[caller, delay, hasFired] = [executionAsyncId(), 0, false]
    restorePromiseForms()
  }
  // Only a delay that no other timer has makes Node set libuv's.
  if (!hasFired) timers.setTimeout(() => (hasFired = true), ++delay).unref()
  return hasFired
}
