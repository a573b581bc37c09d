import { reportThrown } from '../common/faults'
import type { Address } from './addon'
import { cFunction, closure, lazy } from './functions'

const addIdle = cFunction<(priority: number, run: Address, data: null, destroy: null) => number>(
  'GLib',
  'g_idle_add_full',
  'uint (int, pointer, pointer, pointer)',
)

/** GDBus serves clients' requests at priority 0, and lower numbers come first. */
function queueAt(priority: number): (work: () => void) => void {
  const due: (() => void)[] = []
  const runDue = lazy(() =>
    closure('bool (pointer)', 'Deferred work', () => {
      for (const work of due.splice(0)) {
        try {
          work()
        } catch (thrown) {
          reportThrown('Deferred work', thrown)
        }
      }
      return false
    }),
  )
  return (work) => {
    if (due.push(work) === 1) addIdle(priority, runDue(), null, null)
  }
}

/** Runs work as soon as GTK has returned to the main loop, before a client's next request. */
export const whenIdle = queueAt(-100)

/** Runs work once no request of a client is waiting. */
export const afterRequests = queueAt(1)

/** Runs work after whatever the toolkit has already put off until it is idle. */
export const afterToolkit = queueAt(200)

/** Runs work once the main loop has nothing else to do. */
export const lastOfAll = queueAt(300)
