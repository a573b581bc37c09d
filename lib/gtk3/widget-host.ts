import Atk = require('#atk')
import { AtkHost } from '../adapters/atk/host'
import type { AccessibleLike } from '../atk/accessible'
import { accessibleOfWidget } from '../atk/slots/widget'
import type { Extents } from '../atk/structs/rectangles'
import { callSlot, interfacesOf } from '../atk/subclass/call-slot'
import type { Point, Rect } from '../description/schema/fields'
import type { AccessibleNode } from '../description/tree/node'
import { isGObject } from '../gobject/addon'
import { gtk3Clipboard } from '../gtk/clipboard'
import { Gtk, isRealized, parentOf } from './toolkit'

/** What GTK's own accessible for the widget would answer. */
export interface NativeAnswers extends AccessibleLike {
  nativeExtents(coords: Atk.CoordType): Extents
  nativeGrabFocus(): boolean
  getParent(): AccessibleLike | null
}

/** GTK's position for a widget that is not on screen. */
const offScreen = -(2 ** 31)

/** A tree on a GTK 3 widget. Its coordinates start at the widget's top left corner. */
export class WidgetHost extends AtkHost {
  readonly toolkit = 'gtk3'

  constructor(private readonly accessible: NativeAnswers) {
    super()
  }

  grabFocus(): boolean {
    return this.accessible.nativeGrabFocus()
  }

  origin(_: AccessibleNode, coords: Atk.CoordType): Point | undefined {
    const { PARENT, SCREEN } = Atk.CoordType
    const [x, y] = this.accessible.nativeExtents(coords === PARENT ? SCREEN : coords)
    if (x === offScreen) return undefined
    // GTK 3 takes the parent's coordinates for the screen's.
    const parent = coords === PARENT ? this.accessible.getParent() : null
    if (!parent || !interfacesOf(parent).includes('Component')) return { x, y }
    const [left, top] = callSlot(parent, 'component_getExtents', SCREEN)
    return { x: x - left, y: y - top }
  }

  area(): Rect | undefined {
    const [, , width, height] = this.accessible.nativeExtents(Atk.CoordType.WINDOW)
    return width < 0 ? undefined : { x: 0, y: 0, width, height }
  }

  copy(text: string): void {
    gtk3Clipboard.copy(text)
  }

  paste(use: (text: string) => void): void {
    gtk3Clipboard.paste(use)
  }

  override accessibleOf(target: object): AccessibleLike | null | undefined {
    if (!(target instanceof Gtk.Widget) || !isGObject(target)) return super.accessibleOf(target)
    // GTK would make a new accessible for a widget that has been destroyed.
    return parentOf(target) || isRealized(target) ? (accessibleOfWidget(target) as AccessibleLike) : null
  }
}
