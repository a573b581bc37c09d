// Whether the app is in front, and its requests for the user's attention while it is not.
import { resolve } from 'node:path'
import { Listeners, subscription, type Subscription } from '../common/listeners'
import { oneOf } from '../common/rules'
import { requireNamespace } from '../gobject/namespaces'
import type { Application, Window, Window3, Window4 } from './gtk-types'
import { batched, gdk, gio, glib, gtk, hasFocus, isGtk4, isMac, mainBundle, typeNameOf } from './toolkit'

/** `critical` bounces the Dock's icon until the app is in front; `informational` bounces it once. */
export type AttentionType = 'critical' | 'informational'

/** @internal */
export const attentionType = oneOf(['critical', 'informational'], '"critical" or "informational"')

const NOTIFICATION_ID = 'gtk-access-attention'

function isX11(): boolean {
  const display = gdk().Display.getDefault()
  return display !== null && typeNameOf(display) === 'GdkX11Display'
}

/** Whether macOS finds a bundle id. It needs Node to be in the bundle, and an Info.plist that is well formed. */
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

/** @internal */
export class Foreground {
  isActive = false
  readonly changes = new Listeners<[boolean]>('onActiveChange')
  private readonly watched = new WeakSet<Window>()
  private readonly requests = new Set<Subscription>()
  private withdraw: (() => void) | undefined
  // The check is batched, so that moving between two of the app's windows is no change.
  private readonly checkFocusSoon = batched(() => {
    const focused = gtk().Window.listToplevels().find(hasFocus)
    // A dialog is first seen here, when it takes the focus.
    if (focused) this.watch(focused)
    this.setActive(focused !== undefined)
  })

  constructor(private readonly application: Application) {}

  setActive(isActive: boolean): void {
    if (isActive === this.isActive) return
    this.isActive = isActive
    if (isActive) this.cancelRequests()
    this.changes.emit(isActive)
  }

  /** Works out `isActive` from a window's focus, where the system does not report it. */
  watch(window: Window): void {
    if (this.watched.has(window)) return
    this.watched.add(window)
    window.connect('notify::is-active', this.checkFocusSoon)
    window.connect('unmap', this.checkFocusSoon)
    this.checkFocusSoon()
  }

  /** Asks for attention where there is no Dock to bounce: by X11's urgency hint, or else by a notification. */
  requestAttention(type: AttentionType): Subscription {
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

  cancelRequests(): void {
    for (const request of this.requests) request.dispose()
  }

  /** Returns a function that withdraws the request, if one could be made. */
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
    // With no bus and no bundle, GLib would call a bus that it does not have.
    if (!application.getDbusConnection() && !(isMac() && macKnowsBundleId())) return undefined
    const notification = gio().Notification.new(window?.getTitle() || glib().getApplicationName() || id)
    notification.setPriority(gio().NotificationPriority[type === 'critical' ? 'URGENT' : 'NORMAL'])
    application.sendNotification(NOTIFICATION_ID, notification)
    return () => application.withdrawNotification(NOTIFICATION_ID)
  }
}
