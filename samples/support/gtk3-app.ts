// What the GTK 3 samples have in common: a window, and a canvas that takes the keyboard and mouse.
import type { Cairo } from './cairo'
import { requireNamespace } from './gi'
import { Gdk, type GdkTypes, Gtk, type GtkTypes } from './gtk3'

const GLib = requireNamespace<{ setPrgname(name: string): void }>('GLib', '2.0')

export interface Key {
  /** GDK's name, such as `Left` or `a`. */
  name: string
  /** What it types, if anything. */
  text: string
  control: boolean
  shift: boolean
}

/** Override what you need. Each input method returns whether it used the event. */
export abstract class Canvas extends Gtk.DrawingArea {
  constructor(width: number, height: number) {
    super({ canFocus: true, widthRequest: width, heightRequest: height })
    const { BUTTON_PRESS_MASK, BUTTON1_MOTION_MASK, SCROLL_MASK } = Gdk.EventMask
    this.addEvents(BUTTON_PRESS_MASK | BUTTON1_MOTION_MASK | SCROLL_MASK)
    this.on('draw', (cr) => (this.paint(cr as Cairo), true))
    this.#onEvent('key-press-event', (event) => this.onKey(toKey(event)))
    this.#onEvent('button-press-event', (event, x, y) => {
      this.grabFocus()
      const isPlainClick = event.getButton()[1] === 1 && event.getEventType() === Gdk.EventType.BUTTON_PRESS
      return isPlainClick && this.onPress(x, y, modifiersOf(event).control)
    })
    this.#onEvent('motion-notify-event', (_, x, y) => this.onDrag(x, y))
    this.#onEvent('scroll-event', (event, x, y) => {
      const { UP, DOWN } = Gdk.ScrollDirection
      const [, direction] = event.getScrollDirection()
      return [UP, DOWN].includes(direction) && this.onScroll(x, y, direction === UP ? -1 : 1)
    })
  }

  /** On a subclass, node-gtk passes every kind of event as the Gdk.Event union. */
  #onEvent(signal: string, handler: (event: GdkTypes.Event, x: number, y: number) => boolean): void {
    this.on(signal, (event: GdkTypes.Event) => {
      const [, x, y] = event.getCoords()
      return handler(event, x, y)
    })
  }

  protected get focused(): boolean {
    return (this.getStateFlags() & Gtk.StateFlags.FOCUSED) !== 0
  }

  protected abstract paint(cr: Cairo): void
  protected abstract onKey(key: Key): boolean
  protected abstract onPress(x: number, y: number, control: boolean): boolean

  protected onDrag(_x: number, _y: number): boolean {
    return false
  }

  protected onScroll(_x: number, _y: number, _steps: number): boolean {
    return false
  }
}

function modifiersOf(event: GdkTypes.Event): Pick<Key, 'control' | 'shift'> {
  const [, state] = event.getState()
  const { CONTROL_MASK, SHIFT_MASK } = Gdk.ModifierType
  return { control: (state & CONTROL_MASK) !== 0, shift: (state & SHIFT_MASK) !== 0 }
}

function toKey(event: GdkTypes.Event): Key {
  const [, keyval] = event.getKeyval()
  const code = Gdk.keyvalToUnicode(keyval)
  const text = code >= 0x20 && code !== 0x7f ? String.fromCodePoint(code) : ''
  return { name: Gdk.keyvalName(keyval) ?? '', text, ...modifiersOf(event) }
}

/** Starts GTK, shows a window that `fill` has filled, and runs until it is closed. */
export function runApp(
  name: string,
  title: string,
  fill: (window: GtkTypes.Window, header: GtkTypes.HeaderBar) => void,
): void {
  GLib.setPrgname(name)
  Gtk.init(null)
  const window = new Gtk.Window({ title })
  const header = new Gtk.HeaderBar({ title, showCloseButton: true, decorationLayout: ':close' })
  window.setTitlebar(header)
  window.on('destroy', () => Gtk.mainQuit())
  fill(window, header)
  window.showAll()
  Gtk.main()
}
