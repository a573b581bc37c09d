import { announce, editText } from 'gtk-access/gtk3'
import type { Cairo } from './cairo'
import { Gdk, type GdkTypes, Gtk } from './gtk3'
import { type Edit, type Surface, toKey, toModifiers, type View } from './view'

/** Draws a view on GTK 3, and gives it the keyboard and the mouse. */
export class Canvas<Shown extends View> extends Gtk.DrawingArea implements Surface {
  readonly view: Shown

  constructor(createView: (surface: Surface) => Shown) {
    super({ canFocus: true })
    const view = (this.view = createView(this))
    this.setSizeRequest(view.size.width, view.size.height)
    this.on('size-allocate', () => view.onResize?.(this.getAllocatedWidth(), this.getAllocatedHeight()))
    this.on('draw', (cr) => {
      view.paint(cr as Cairo, this.isFocused)
      return true
    })
    this.#onEvent('key-press-event', (event) =>
      view.onKey?.(toKey(Gdk, event.getKeyval()[1], event.getState()[1])),
    )
    this.#takePointer(view)
  }

  get isFocusWidget(): boolean {
    const toplevel = this.getToplevel()
    return toplevel instanceof Gtk.Window && toplevel.getFocus() === this
  }

  get isFocused(): boolean {
    return (this.getStateFlags() & Gtk.StateFlags.FOCUSED) !== 0
  }

  announce(message: string): void {
    announce(this, message)
  }

  editText(edit: Edit): void {
    editText(this, edit)
  }

  #takePointer(view: View): void {
    const { BUTTON_PRESS_MASK, BUTTON_RELEASE_MASK, POINTER_MOTION_MASK, SCROLL_MASK } = Gdk.EventMask
    this.addEvents(BUTTON_PRESS_MASK | BUTTON_RELEASE_MASK | POINTER_MOTION_MASK | SCROLL_MASK)
    this.#onEvent('button-press-event', (event, x, y) => {
      this.grabFocus()
      if (event.getEventType() !== Gdk.EventType.BUTTON_PRESS) return false
      const [, button] = event.getButton()
      if (button === Gdk.BUTTON_SECONDARY) return view.onRightPress?.(x, y)
      return button === Gdk.BUTTON_PRIMARY && view.onPress(x, y, toModifiers(event.getState()[1]))
    })
    this.#onEvent('button-release-event', (event) => {
      if (event.getButton()[1] === Gdk.BUTTON_PRIMARY) view.onRelease?.()
      return false
    })
    this.#onEvent('motion-notify-event', (event, x, y) =>
      event.getState()[1] & Gdk.ModifierType.BUTTON1_MASK ? view.onDrag?.(x, y) : void view.onHover?.(x, y),
    )
    this.#onEvent('scroll-event', (event, x, y) => {
      const { UP, DOWN } = Gdk.ScrollDirection
      const [, direction] = event.getScrollDirection()
      return [UP, DOWN].includes(direction) && view.onScroll?.(x, y, direction === UP ? -1 : 1)
    })
  }

  /** On a subclass, node-gtk passes every kind of event as the Gdk.Event union. */
  #onEvent(
    signal: string,
    handler: (event: GdkTypes.Event, x: number, y: number) => boolean | undefined,
  ): void {
    this.on(signal, (event: GdkTypes.Event) => {
      const [, x, y] = event.getCoords()
      return handler(event, x, y) ?? false
    })
  }
}
