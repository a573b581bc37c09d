// Puts work off until a later turn of GLib's main loop.
import { reportThrown } from '../common/faults'
import { cFunction, closure, lazy } from './functions'

const addIdle = cFunction('GLib', 'g_idle_add_full', 'uint (int, pointer, pointer, pointer)')

const addTimeout = cFunction('GLib', 'g_timeout_add_full', 'uint (int, uint, pointer, pointer, pointer)')

function runSafely(work: (() => void) | undefined): void {
  try {
    work?.()
  } catch (thrown) {
    reportThrown('Deferred work', thrown)
  }
}

/** Makes a queue that runs at a GLib priority. Lower numbers come first, and clients' requests come at 0. */
function queueAt(priority: number): (work: () => void) => void {
  const due: (() => void)[] = []
  const runDue = lazy(() =>
    closure('bool (pointer)', 'Deferred work', () => {
      due.splice(0).forEach(runSafely)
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

const timed = new Map<number, () => void>()
let lastTicket = 0
const runTimed = lazy(() =>
  closure('bool (pointer)', 'Deferred work', (ticket: number) => {
    const work = timed.get(ticket)
    timed.delete(ticket)
    runSafely(work)
    return false
  }),
)

/** Runs work after a time, and then before a client's next request. */
export function afterTime(milliseconds: number, work: () => void): void {
  timed.set(++lastTicket, work)
  addTimeout(-100, Math.ceil(milliseconds), runTimed(), lastTicket, null)
}
