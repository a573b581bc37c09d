import { reportThrown } from '../description/faults'
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'

const addIdle = cFunction<(priority: number, run: Address, data: null, destroy: null) => number>(
  'GLib',
  'g_idle_add_full',
  'uint (int, pointer, pointer, pointer)',
)

/** G_PRIORITY_HIGH, which comes before a client's next request. */
const priority = -100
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

/** Runs `work` as soon as GTK has returned to the main loop. */
export function whenIdle(work: () => void): void {
  if (due.push(work) === 1) addIdle(priority, runDue(), null, null)
}
