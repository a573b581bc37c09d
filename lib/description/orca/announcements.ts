// Orca 48 and 51 drop an announcement that they read within 100 ms of the same app's last, unless a notification
// sent it.
import type { AccessibleNode } from '../tree/node'
import { orca45 } from './version'

/** In milliseconds. An author's own announcement has this long to be heard before a live region speaks. */
const gap = 250
/** An Orca that has been busy reads all that came meanwhile at once. */
const longestBusySpell = 5000

let lastAt = -Infinity
let lastSentAt = -Infinity

export function noteAnnouncement(): void {
  lastAt = performance.now()
}

/** How long a live region must wait for its announcement to be heard. */
export function timeToWait(): number {
  return Math.max(0, lastAt + gap - performance.now())
}

/**
 * How to send the next announcement to a reader of this version. `plain` is the widget's event, and `relayed` the same
 * from a notification. Orca 43 ignores that event, but speaks a notification that is `shown`.
 */
export function formOfAnnouncement(reader: number | undefined): 'plain' | 'relayed' | 'shown' {
  const previous = lastSentAt
  lastSentAt = performance.now()
  if (reader === undefined) return 'plain'
  if (reader < orca45) return 'shown'
  return lastSentAt - previous < longestBusySpell ? 'relayed' : 'plain'
}

/**
 * Whether Orca speaks an alert by itself as it starts to show. On GTK 3 it does if it gets the event, which a part that
 * no client has seen does not send. On GTK 4, Orca 51 does for a widget only, and Orca 43 never does.
 */
export function presentsAlert(alert: AccessibleNode): boolean {
  const { host } = alert.tree
  if (host.toolkit === 'gtk3') return alert.atkObject !== undefined
  return host.toolkit === 'gtk4' && !alert.parent && (host.screenReader().version() ?? 0) >= orca45
}
