// Follows a command that returned a promise.
import { inspect } from 'node:util'
import { callSafely } from '../../common/faults'
import type { AccessibleTree } from './tree'

/** In milliseconds. */
const lookInterval = 50

/** The only way to learn a promise's state without a callback. */
const isPending = (promise: Promise<unknown>): boolean =>
  /^[^{]*\{\s*<pending>/.test(inspect(promise, { depth: 0, customInspect: false }))

/** Refreshes the tree once the promise is fulfilled or rejected. */
export function refreshWhenSettled(tree: AccessibleTree, promise: Promise<unknown>): void {
  let isDone = false
  const finish = (): void => {
    if (isDone) return
    isDone = true
    callSafely(`${tree.label}: changed`, () => tree.refresh())
  }
  promise.then(finish, finish)

  // In a main loop that a promise's callback began, such as a dialog's, no other callback runs until it ends.
  let isStalled = true
  queueMicrotask(() => (isStalled = false))
  const look = (): void => {
    if (!isStalled || tree.root.defunct) return
    if (isPending(promise)) tree.host.wait(lookInterval, look)
    else finish()
  }
  tree.host.wait(lookInterval, look)
}
