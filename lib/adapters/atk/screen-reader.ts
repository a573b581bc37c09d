// Reaches the screen reader through ATK's bridge: finds it, and sends it announcements.
import Atk = require('#atk')
import type { AccessibleLike } from '../../atk/accessible'
import { listenToEverything } from '../../atk/bridge/connection'
import { send, signalId } from '../../atk/signals'
import { implementing } from '../../atk/subclass/implementing'
import { screenReader, type ScreenReader } from '../../description/orca/version'
import { admitAnnouncement, formOfAnnouncement } from '../../description/queries/events'
import type { AnnounceOptions } from '../../description/schema/description'
import type { Priority } from '../../description/tree/live/regions'
import { lazy, typeNamed } from '../../gobject/functions'
import { lastOfAll } from '../../gobject/idle'
import { connectToRegistry } from '../../gtk/registry'
import { notifyState } from './events'

let hasBridge = false

/**
 * The screen reader, asked about over a connection of our own, since the bridge keeps the registry's signals to itself.
 */
export function connectedReader(): ScreenReader {
  // The bridge registers this type once it is on the bus.
  hasBridge ||= typeNamed('SpiRegister') !== 0
  return hasBridge ? screenReader.connect(connectToRegistry) : screenReader
}

let isOpened = false
/** Work that waits until the bridge has learnt of a listener. */
let waiting: (() => void)[] | undefined

/**
 * Makes the bridge send every event if it is behind Flatpak's filter. It drops those that it knows no listener for, and
 * the filter hides a listener that comes late.
 */
export function reachHiddenListeners(): void {
  // A filter's address comes in this variable, so other apps are spared a connection.
  if (isOpened || !process.env.AT_SPI_BUS_ADDRESS || !connectedReader().isFiltered) return
  isOpened = true
  listenToEverything()
  const due: (() => void)[] = (waiting = [])
  lastOfAll(() => {
    waiting = undefined
    for (const work of due) work()
  })
}

function whenBridgeSends(work: () => void): void {
  reachHiddenListeners()
  if (waiting) waiting.push(work)
  else work()
}

const notificationClass = lazy(
  () =>
    class Announcement extends implementing(Atk.Object) {
      about: AccessibleLike | null = null

      override object_getParent(): AccessibleLike | null {
        return this.about
      }

      override object_refStateSet(): Atk.StateType[] {
        return [Atk.StateType.SHOWING, Atk.StateType.VISIBLE, Atk.StateType.TRANSIENT]
      }
    },
)

/** Sends an announcement that the author asked for. */
export function announceFrom(accessible: AccessibleLike, message: string, options?: AnnounceOptions): void {
  if (admitAnnouncement(message)) sendAnnouncement(accessible, message, options?.priority)
}

function notificationOf(accessible: AccessibleLike, message: string): AccessibleLike {
  const notification = new (notificationClass())({
    accessibleName: message,
    accessibleRole: Atk.Role.NOTIFICATION,
  })
  notification.about = accessible
  return notification
}

/** Asks the screen reader to say something. */
export function sendAnnouncement(accessible: AccessibleLike, message: string, priority?: Priority): void {
  whenBridgeSends(() => sendNow(accessible, message, priority))
}

function sendNow(accessible: AccessibleLike, message: string, priority?: Priority): void {
  const form = formOfAnnouncement(connectedReader().version())
  const source = form === 'relayed' ? notificationOf(accessible, message) : accessible
  if (signalId('notification')) send(source, 'notification', message, priority === 'assertive' ? 2 : 1)
  else if (signalId('announcement')) send(source, 'announcement', message)
  if (form === 'shown' || !signalId('announcement'))
    notifyState(notificationOf(accessible, message), Atk.StateType.SHOWING, true)
}
