import type { Widget, Window } from '../gtk-types'
import { ancestorOf, glib, gtk4, whenIdle, windowOf } from '../toolkit'

const isInBar = (widget: Widget): boolean => ancestorOf(widget, gtk4().PopoverMenuBar) !== undefined

const lastInContent = new WeakMap<Window, Widget>()

/** The widget that has a window's focus, or that lent it to the menubar. */
export function contentFocusOf(window: Window): Widget | undefined {
  const focus = window.getFocus()
  if (focus && !isInBar(focus)) return focus
  const last = lastInContent.get(window)
  return last && windowOf(last) === window && last.getMapped() ? last : undefined
}

/** GTK 4 leaves the focus on the menubar once a menu closes, and typing then goes nowhere. */
export class FocusReturn {
  private readonly watchedMenus = new WeakSet<Widget>()

  watch(window: Window): void {
    window.connect('notify::focus-widget', () => this.follow(window))
    this.follow(window)
  }

  /** Gives the focus back to the window's content, unless a menu is still open. */
  restore(window: Window): void {
    const [focus, last] = [window.getFocus(), contentFocusOf(window)]
    if (!last) return
    if (focus && (!isInBar(focus) || ancestorOf(focus, gtk4().Popover)?.getMapped())) return
    window.setFocus(last)
  }

  private follow(window: Window): void {
    const focus = window.getFocus()
    if (!focus) return
    if (!isInBar(focus)) return void lastInContent.set(window, focus)
    const menu = ancestorOf(focus, gtk4().Popover)
    if (!menu || this.watchedMenus.has(menu)) return
    this.watchedMenus.add(menu)
    // After GTK has opened the next menu, if it is going to, but before the next key.
    menu.connect('closed', () => whenIdle(() => this.restore(window), glib().PRIORITY_HIGH))
  }
}
