import { hasFocus } from '../focus'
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
  private displaced: Window | undefined

  constructor(
    private readonly mac: MacApplication,
    private readonly model: MenuModel,
    private readonly hasDeclaredBar: (window: Window) => boolean,
  ) {}

  update(isModal: boolean): void {
    const { menubars } = this.mac
    const active = menubars.activeWindow
    if (!active) {
      if (menubars.hasBeenUsed || this.model.items.length > 0) this.show()
    } else if (active !== this.holder) {
      this.displaced = isModal && !this.hasDeclaredBar(active) ? active : undefined
      if (this.displaced) this.show()
    } else if (!isModal && this.displaced) {
      // Otherwise the library switches back by itself, once the window has the focus.
      if (hasFocus(this.displaced)) menubars.switchTo(this.displaced)
      this.displaced = undefined
    }
  }

  private show(): void {
    if (this.holder) return this.mac.menubars.switchTo(this.holder)
    this.holder = new (gtk3().Window)()
    addGtk3Menubar(this.model, this.holder, undefined, this.mac)
  }
}
