// Orca 43, 48 and 51: each loses some announcements.
//
// Orca 43 ignores the announcement event, so we show it a notification instead. Orca 48 and 51 drop an announcement
// that they read within 100 ms of the same app's last, unless a notification sent it, so we space ours out or relay
// them. All of them speak some alerts unasked, and a live region must not repeat those.
import type { AccessibleNode } from '../tree/node'
import { orca45 } from './version'

/** How long a live region waits after any announcement, in milliseconds. */
const gap = 250
/** A busy Orca reads its queued events all at once, so announcements this many milliseconds apart may still collide. */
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
 * How to send the next announcement to a reader of this version: `plain` as the widget's event, `relayed` as that event
 * from a notification, or `shown` as a notification that appears.
 */
export function formOfAnnouncement(reader: number | undefined): 'plain' | 'relayed' | 'shown' {
  const previous = lastSentAt
  lastSentAt = performance.now()
  if (reader === undefined) return 'plain'
  if (reader < orca45) return 'shown'
  return lastSentAt - previous < longestBusySpell ? 'relayed' : 'plain'
}

/**
 * Whether Orca speaks an alert unasked as it starts to show. On GTK 3 it does if it gets the event, which only a part
 * that a client has seen sends. On GTK 4, Orca 51 does for a widget but not a part, and Orca 43 never does.
 */
function presentsAlert(alert: AccessibleNode): boolean {
  const { host } = alert.tree
  if (host.toolkit === 'gtk3') return alert.atkObject !== undefined
  return host.toolkit === 'gtk4' && !alert.parent && (host.screenReader().version() ?? 0) >= orca45
}

/** The nodes whose names Orca speaks unasked as an alert shows: the alert, and its labels of three words or more. */
export function namesSpokenOnShow(node: AccessibleNode): AccessibleNode[] {
  if (node.role() !== 'alert' || !presentsAlert(node)) return []
  const isSentence = (part: AccessibleNode): boolean =>
    part.role() === 'label' && (part.name() ?? '').trim().split(/\s+/).length >= 3
  return [node, ...(node.children?.made().filter(isSentence) ?? [])]
}
