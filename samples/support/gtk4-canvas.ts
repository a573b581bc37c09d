import { announce, editText } from 'gtk-access/gtk4'
import type { Cairo } from './cairo'
import { Gdk, Gtk } from './gtk4'
import { type Edit, type Surface, toKey, toModifiers, type View } from './view'

/** Draws a view on GTK 4, and gives it the keyboard and the mouse. */
export class Canvas<Shown extends View> extends Gtk.DrawingArea implements Surface {
  readonly view: Shown

  constructor(createView: (surface: Surface) => Shown) {
    super({ focusable: true })
    this.view = createView(this)
    this.setContentWidth(this.view.size.width)
    this.setContentHeight(this.view.size.height)
    this.on('resize', (width, height) => this.view.onResize?.(width, height))
    this.setDrawFunc((_, cr) => this.#paint(cr as Cairo))
    this.on('notify::has-focus', () => this.queueDraw())
    this.#takeKeys()
    this.#takeButtons()
    this.#takeMotionAndWheel()
  }

  get isFocusWidget(): boolean {
    return this.isFocus()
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

  /** A context holds all that was drawn on it until it is collected. V8 cannot see that, so we add a weight that it can. */
  #paint(cr: Cairo): void {
    Object.assign(cr, { weight: Buffer.allocUnsafeSlow(256 * 1024) })
    this.view.paint(cr, this.isFocused)
  }

  #takeKeys(): void {
    const keys = new Gtk.EventControllerKey()
    keys.on('key-pressed', (keyval, _, state) => this.view.onKey?.(toKey(Gdk, keyval, state)) ?? false)
    this.addController(keys)
  }

  #takeButtons(): void {
    let start = { x: 0, y: 0 }
    const drag = new Gtk.GestureDrag()
    drag.on('drag-begin', (x, y) => {
      start = { x, y }
      this.grabFocus()
      this.view.onPress(x, y, toModifiers(drag.getCurrentEventState()))
    })
    drag.on('drag-update', (right, down) => void this.view.onDrag?.(start.x + right, start.y + down))
    drag.on('drag-end', () => this.view.onRelease?.())
    this.addController(drag)

    const click = new Gtk.GestureClick({ button: Gdk.BUTTON_SECONDARY })
    click.on('pressed', (_, x, y) => {
      this.grabFocus()
      this.view.onRightPress?.(x, y)
    })
    this.addController(click)
  }

  /** A scroll event does not say where the pointer is. */
  #takeMotionAndWheel(): void {
    let pointer = { x: 0, y: 0 }
    const motion = new Gtk.EventControllerMotion()
    motion.on('motion', (x, y) => {
      pointer = { x, y }
      this.view.onHover?.(x, y)
    })
    this.addController(motion)

    const wheel = new Gtk.EventControllerScroll()
    wheel.setFlags(Gtk.EventControllerScrollFlags.VERTICAL | Gtk.EventControllerScrollFlags.DISCRETE)
    wheel.on('scroll', (_, steps) => this.view.onScroll?.(pointer.x, pointer.y, steps) ?? false)
    this.addController(wheel)
  }
}
