import { admitAnnouncement } from '../../description/live/echoes'
import type { Priority } from '../../description/live/regions'
import type { AnnounceOptions } from '../../description/types/description'
import type { Address } from '../../gobject/addon'
import { emitFrom, words } from '../../server/events'
import { showNotification } from '../../server/notification'
import { publish } from '../bus-address'
import { isKnownToClients } from '../context'
import { routeOf } from '../route'
import { connectionAt } from '../served/connection'
import { gtk, minorVersion, rootOf } from '../toolkit'

const announceWithGtk = gtk<(widget: Address, message: string, priority: number) => void>(
  'accessible_announce',
  'void (pointer, string, int)',
)

/** An author's announcement. */
export function announceFrom(widget: Address, message: string, options: AnnounceOptions | undefined): void {
  if (rootOf(widget) && admitAnnouncement(message)) sendAnnouncement(widget, message, options?.priority)
}

/** Asks the screen reader to say something. */
export function sendAnnouncement(widget: Address, message: string, urgency?: Priority): void {
  const root = rootOf(widget)
  // On GTK's back end for tests, an announcement is a segfault.
  if (!root || routeOf(root) === 'nowhere') return
  // GTK drops the events of a widget that no client has asked about.
  const source = isKnownToClients(widget) ? widget : root
  // GTK's medium and high priorities have the same numbers as AT-SPI's polite and assertive.
  const priority = urgency === 'assertive' ? 2 : 1
  if (minorVersion >= 14) return announceWithGtk(source, message, priority)
  const found = publish(source)
  if (!found) return
  const { server } = connectionAt(found.connection)
  emitFrom(server, found.path, 'Object', 'announcement', { numbers: [priority], data: words(message) })
  // The Orca that comes with a GTK this old ignores that event, but speaks a notification as it appears.
  if (minorVersion < 12) showNotification(server, found.path, message)
}
