import Atk = require('#atk')
import { admitAnnouncement } from '../description/live/echoes'
import type { Priority } from '../description/live/regions'
import { formOfAnnouncement } from '../description/live/spacing'
import type { AnnounceOptions } from '../description/types/description'
import { lazy } from '../gobject/functions'
import type { AccessibleLike } from './accessible'
import { notifyState } from './described/events'
import { readerVersion, whenBridgeSends } from './screen-reader'
import { send, signalId } from './signals'
import { implementing } from './subclass/implementing'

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

/** An author's announcement. */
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
  const form = formOfAnnouncement(readerVersion())
  const source = form === 'relayed' ? notificationOf(accessible, message) : accessible
  if (signalId('notification')) send(source, 'notification', message, priority === 'assertive' ? 2 : 1)
  else if (signalId('announcement')) send(source, 'announcement', message)
  if (form === 'shown' || !signalId('announcement'))
    notifyState(notificationOf(accessible, message), Atk.StateType.SHOWING, true)
}
