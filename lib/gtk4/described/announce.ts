// Sends announcements from a GTK 4 widget, on either route.
import { busEvents, emitFrom, words } from '../../adapters/dbus/events'
import { notificationAt } from '../../adapters/dbus/host'
import { formOfAnnouncement } from '../../description/orca/announcements'
import { screenReader } from '../../description/orca/version'
import type { AnnounceOptions } from '../../description/schema/description'
import { admitAnnouncement } from '../../description/tree/live/echoes'
import type { Priority } from '../../description/tree/live/regions'
import type { Address } from '../../gobject/addon'
import { gtk, rootOf } from '../../gtk/functions'
import { isKnownToClients } from '../context'
import { connectionAt } from '../direct/connection'
import { publish } from '../internals/bus-address'
import { routeOf } from '../route'
import { minorVersion } from '../toolkit'

const announceWithGtk = gtk('accessible_announce', 'void (pointer, string, int)')

/** Sends an announcement that the author asked for. */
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
  const found = publish(source)
  if (!found) return minorVersion >= 14 ? announceWithGtk(source, message, priority) : undefined
  // GTK's own call sends nothing to a listener that it has not heard of.
  const { server } = connectionAt(found.connection)
  const form = formOfAnnouncement(screenReader.version())
  const path = form === 'relayed' ? server.pathOf(notificationAt(server, found.path, message)) : found.path
  emitFrom(server, path, 'Object', 'announcement', { numbers: [priority], data: words(message) })
  if (form === 'shown') busEvents.state(notificationAt(server, found.path, message), 'showing', true)
}
