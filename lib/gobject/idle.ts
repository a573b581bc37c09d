import { reportThrown } from '../common/faults'
import type { Address } from './addon'
import { cFunction, closure, lazy } from './functions'

const addIdle = cFunction<(priority: number, run: Address, data: null, destroy: null) => number>(
  'GLib',
  'g_idle_add_full',
  'uint (int, pointer, pointer, pointer)',
)

const addTimeout = cFunction<
  (priority: number, time: number, run: Address, data: number, destroy: null) => number
>('GLib', 'g_timeout_add_full', 'uint (int, uint, pointer, pointer, pointer)')

function runSafely(work: (() => void) | undefined): void {
  try {
    work?.()
  } catch (thrown) {
    reportThrown('Deferred work', thrown)
  }
}

/** GDBus serves clients' requests at priority 0, and lower numbers come first. */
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
