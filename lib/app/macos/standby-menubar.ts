import type { Window, Window3 } from '../gtk-types'
import { addGtk3Menubar } from '../menu/gtk3-menubar'
import type { MenuModel } from '../menu/menu-model'
import { gtk3 } from '../toolkit'
import type { MacApplication } from './application'

/**
 * The declared menu in a window that is never shown, since the library takes a bar only from a window. Cocoa gets it
 * when the last bar has gone, and in place of an adopted bar, which cannot be disabled, during a modal dialog.
 */
export class StandbyMenubar {
  private holder: Window3 | undefined

  constructor(
    private readonly mac: MacApplication,
    private readonly model: MenuModel,
    private readonly hasDeclaredBar: (window: Window) => boolean,
  ) {}

  update(isModal: boolean): void {
    const { menubars } = this.mac
    const active = menubars.activeWindow
    const mayShow = (window: Window): boolean => !isModal || this.hasDeclaredBar(window)
    if (active && active !== this.holder) {
      if (!mayShow(active)) this.show()
      return
    }
    // The library switches back by itself only when a window takes the focus.
    const focused = menubars.focusedWindow
    if (focused && mayShow(focused)) menubars.switchTo(focused)
    else if (!active && (menubars.hasBeenUsed || this.model.items.length > 0)) this.show()
  }

  private show(): void {
    if (this.holder) return this.mac.menubars.switchTo(this.holder)
    this.holder = new (gtk3().Window)()
    addGtk3Menubar(this.model, this.holder, undefined, this.mac)
  }
}
