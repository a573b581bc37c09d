import { toTransportable } from '../../description/text/code-points'
import type { AnnounceOptions } from '../../description/types/description'
import type { Address } from '../../gobject/addon'
import { typeName } from '../../gobject/types'
import { contextOf, isKnownToClients, roleOf } from '../context'
import { sendEvent } from '../context-internals'
import { peers } from './peers'
import { gtk, minorVersion, parentOf, rootOf } from '../toolkit'
import { typeOfInstance } from '../type-system'

const announceWithGtk = gtk<(widget: Address, message: string, priority: number) => void>(
  'accessible_announce',
  'void (pointer, string, int)',
)
const focusOf = gtk<(root: Address) => Address>('root_get_focus', 'pointer (pointer)')

/** What clients take to have the focus in a window. */
function focusedIn(root: Address): Address {
  const widget = focusOf(root)
  if (!widget) return root
  return (
    peers.get(widget)?.owner.focusedPeer?.widget ?? (roleOf(widget) === 'none' ? parentOf(widget) : widget)
  )
}

/** The Orca that comes with a GTK this old ignores announcements, but speaks a new description of the focus. */
function tellOldOrca(root: Address, message: string): void {
  const context = contextOf(focusedIn(root))
  sendEvent(context, 'PropertyChange', 'accessible-description', 0, message)
  // An event with no string makes clients forget the description, and ask for the real one.
  sendEvent(context, 'PropertyChange', 'accessible-description', 0)
}

export function announceFrom(widget: Address, message: string, options: AnnounceOptions | undefined): void {
  const root = rootOf(widget)
  if (!root) return
  // GTK drops the events of a widget that no client has asked about.
  const source = isKnownToClients(widget) ? widget : root
  // With no accessibility bus GTK falls back on its test backend, where an announcement is a segfault.
  const context = contextOf(source)
  if (!context || typeName(typeOfInstance(context)) === 'GtkTestATContext') return
  // GTK's medium and high priorities have the same numbers as AT-SPI's polite and assertive.
  const priority = options?.priority === 'assertive' ? 2 : 1
  if (minorVersion >= 14) return announceWithGtk(source, message, priority)
  sendEvent(context, 'Announcement', '', priority, toTransportable(message))
  if (minorVersion < 12) tellOldOrca(root, toTransportable(message))
}
