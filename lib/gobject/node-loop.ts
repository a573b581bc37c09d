// Keeps Node's event loop and GLib's main loop running together. native/loop.c has the rest.
import { executionAsyncId } from 'node:async_hooks'
import * as timers from 'node:timers'
import { promisify } from 'node:util'
import { subscription, type Subscription } from '../common/listeners'
import { requireNamespace } from './namespaces'

/** The async id of the Node callback inside which the main loop runs. */
let caller: number | undefined
let delay = 0
let hasFired = false

/** Restores what `promisify` needs on two timer functions. node-gtk drops it as it wraps them for its first loop. */
function restorePromiseForms(): void {
  for (const name of ['setTimeout', 'setImmediate'] as const) {
    if (promisify.custom in globalThis[name]) continue
    Reflect.defineProperty(globalThis[name], promisify.custom, { get: () => promisify(timers[name]) })
  }
}

/**
 * Makes Node set libuv's timer again, and says whether Node's timers are known to fire. It runs on each turn of the
 * main loop. Node sets that timer only once its timers' callbacks have returned, and in an ES module node-gtk starts
 * the main loop from such a callback, so no waiting timer would fire.
 */
export function restartTimers(): boolean {
  if (caller !== executionAsyncId()) {
    ;[caller, delay, hasFired] = [executionAsyncId(), 0, false]
    restorePromiseForms()
  }
  // Only a delay that no other timer has makes Node set libuv's.
  if (!hasFired) timers.setTimeout(() => (hasFired = true), ++delay).unref()
  return hasFired
}

interface MainLoop {
  run(): void
  quit(): void
}

interface GLibNamespace {
  MainLoop: { new: (context: null, isRunning: boolean) => MainLoop }
  mainDepth(): number
}

/** Runs a GLib main loop from the next tick until disposed, unless the app has started its own by then. */
export function keepLoopRunning(): Subscription {
  const GLib = requireNamespace<GLibNamespace>('GLib', '2.0')
  let loop: MainLoop | undefined
  const timer = setTimeout(() => {
    if (GLib.mainDepth() > 0) return
    loop = GLib.MainLoop.new(null, false)
    loop.run()
  })
  return subscription(() => {
    clearTimeout(timer)
    loop?.quit()
  })
}
