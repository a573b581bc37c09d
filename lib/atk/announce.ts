import Atk = require('#atk')
import { admitAnnouncement } from '../description/live/echoes'
import type { Priority } from '../description/live/regions'
import type { AnnounceOptions } from '../description/types/description'
import { lazy } from '../gobject/functions'
import type { AccessibleLike } from './accessible'
import { notifyState } from './described/events'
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

/** Asks the screen reader to say something. */
export function sendAnnouncement(accessible: AccessibleLike, message: string, priority?: Priority): void {
  if (signalId('notification'))
    return send(accessible, 'notification', message, priority === 'assertive' ? 2 : 1)
  if (signalId('announcement')) send(accessible, 'announcement', message)
  // The Orca that comes with an ATK this old ignores that signal, but speaks a notification as it appears.
  const notification = new (notificationClass())({
    accessibleName: message,
    accessibleRole: Atk.Role.NOTIFICATION,
  })
  notification.about = accessible
  notifyState(notification, Atk.StateType.SHOWING, true)
}
