import { resolve } from 'node:path'
import { mainBundle } from '../bundle'
import { subscription, type Subscription } from '../common/listeners'
import { show } from '../common/printable'
import { requireNamespace } from '../gobject/namespaces'
import type { Application, Window, Window3, Window4 } from './gtk-types'
import { gdk, gio, glib, isGtk4, isMac, typeNameOf } from './toolkit'

/** `critical` bounces the Dock's icon until the app is in front; `informational` bounces it once. */
export type AttentionType = 'critical' | 'informational'

/** @internal */
export function checkAttentionType(type: unknown, caller: string): void {
  if (type === 'critical' || type === 'informational') return
  throw new TypeError(`${caller}: the type is ${show(type)}; it must be "critical" or "informational"`)
}

const NOTIFICATION_ID = 'gtk-access-attention'

function isX11(): boolean {
  const display = gdk().Display.getDefault()
  return display !== null && typeNameOf(display) === 'GdkX11Display'
}

/** macOS sees only a bundle that holds Node itself, and takes a malformed Info.plist for an empty one. */
function macKnowsBundleId(): boolean {
  try {
    const { id, executablePath } = mainBundle()
    return id !== undefined && executablePath === resolve(process.env.CFProcessPath || process.execPath)
  } catch {
    return false
  }
}

function setUrgencyHint(window: Window, urgent: boolean): void {
  if (!isGtk4()) return (window as Window3).setUrgencyHint(urgent)
  type GdkX11 = { X11Surface: { prototype: { setUrgencyHint(urgent: boolean): void } } }
  const surface = (window as Window4).getSurface()
  // The surface's wrapper lacks the method if it was made before GdkX11 was loaded.
  if (surface)
    requireNamespace<GdkX11>('GdkX11', '4.0').X11Surface.prototype.setUrgencyHint.call(surface, urgent)
}

/** @internal Asks for attention where there is no Dock to bounce: by X11's urgency hint, or else a notification. */
export class DesktopAttention {
  private readonly requests = new Set<Subscription>()
  private withdraw: (() => void) | undefined

  constructor(private readonly application: Application) {}

  request(type: AttentionType): Subscription {
    this.withdraw ??= this.raise(type)
    const request = subscription(() => {
      this.requests.delete(request)
      if (this.requests.size > 0) return
      this.withdraw?.()
      this.withdraw = undefined
    })
    this.requests.add(request)
    return request
  }

  cancelAll(): void {
    for (const request of this.requests) request.dispose()
  }

  private raise(type: AttentionType): (() => void) | undefined {
    const { application } = this
    const window = application.getActiveWindow()
    if (window && isX11()) {
      setUrgencyHint(window, true)
      return () => {
        if (application.getWindows().includes(window)) setUrgencyHint(window, false)
      }
    }
    // A desktop cannot show a notification from an app with no id.
    const id = application.getApplicationId()
    if (!id) return undefined
    // With neither, GLib calls a bus that it does not have.
    if (!application.getDbusConnection() && !(isMac() && macKnowsBundleId())) return undefined
    const notification = gio().Notification.new(window?.getTitle() || glib().getApplicationName() || id)
    notification.setPriority(gio().NotificationPriority[type === 'critical' ? 'URGENT' : 'NORMAL'])
    application.sendNotification(NOTIFICATION_ID, notification)
    return () => application.withdrawNotification(NOTIFICATION_ID)
  }
}
