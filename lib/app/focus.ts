import type { Widget, Window } from './gtk-types'
import { batched, gtk, windowOf } from './toolkit'

// GTK has both a property and a method of this name, and node-gtk shows either.
export const hasFocus = (window: Window): boolean =>
  typeof window.isActive === 'function' ? window.isActive() : window.isActive

/** Whether a widget has the focus within its window, in front or not. */
export const isFocus = (widget: Widget): boolean => windowOf(widget)?.getFocus() === widget

/** Tells whether the app is in front, from the focus of its windows. */
export class FocusWatcher {
  private readonly watched = new WeakSet<Window>()
  // Moving between two of the app's windows is one batch, and so no change.
  private readonly checkSoon = batched(() => {
    const focused = gtk().Window.listToplevels().find(hasFocus)
    // A dialog is first seen here, when it takes the focus.
    if (focused) this.watch(focused)
    this.report(focused !== undefined)
  })

  constructor(private readonly report: (isActive: boolean) => void) {}

  watch(window: Window): void {
    if (this.watched.has(window)) return
    this.watched.add(window)
    window.connect('notify::is-active', this.checkSoon)
    window.connect('unmap', this.checkSoon)
    this.checkSoon()
  }
}
