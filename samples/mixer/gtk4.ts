// The mixer on GTK 4, with the same descriptions as on GTK 3.
import { changed, makeAccessible } from 'gtk-access/gtk4'
import type { Cairo } from '../support/cairo'
import { Gdk, Gtk } from '../support/gtk4'
import { margins, runApp } from '../support/gtk4-app'
import { dialDescription, muteDescription, stripsDescription } from './description'
import { drawPanel } from './drawing'
import { type Control, createControls, Panel } from './model'

class PanelCanvas extends Gtk.DrawingArea {
  static readonly #all: PanelCanvas[] = []
  readonly panel: Panel

  /** Every canvas, since the master's dial and button share a channel. */
  static update(): void {
    for (const canvas of PanelCanvas.#all) {
      changed(canvas)
      canvas.queueDraw()
    }
  }

  constructor(controls: Control[]) {
    super({ focusable: true })
    this.panel = new Panel(controls, PanelCanvas.update)
    this.setSizeRequest(this.panel.width, this.panel.height)
    this.setDrawFunc((_, cr) => drawPanel(cr as Cairo, this.panel, this.isFocus()))
    this.on('notify::has-focus', () => this.queueDraw())
    this.#takeKeys()
    this.#takePointer()
    PanelCanvas.#all.push(this)
  }

  #takeKeys(): void {
    const keys = new Gtk.EventControllerKey()
    keys.on('key-pressed', (keyval) => this.panel.pressKey(Gdk.keyvalName(keyval) ?? ''))
    this.addController(keys)
  }

  #takePointer(): void {
    let pointer = { x: 0, y: 0 }
    const motion = new Gtk.EventControllerMotion()
    motion.on('motion', (x, y) => void (pointer = { x, y }))

    const wheel = new Gtk.EventControllerScroll()
    wheel.setFlags(Gtk.EventControllerScrollFlags.VERTICAL | Gtk.EventControllerScrollFlags.DISCRETE)
    wheel.on('scroll', (_, steps) => this.panel.scroll(pointer.x, pointer.y, steps))

    let startY = 0
    const drag = new Gtk.GestureDrag()
    drag.on('drag-begin', (x, y) => {
      startY = y
      this.grabFocus()
      this.panel.press(x, y)
    })
    drag.on('drag-update', (_, down) => void this.panel.dragTo(startY + down))
    for (const controller of [motion, wheel, drag]) this.addController(controller)
  }
}

class Strips extends PanelCanvas {}
class Dial extends PanelCanvas {}
class MuteButton extends PanelCanvas {}

makeAccessible(Strips, stripsDescription)
makeAccessible(Dial, dialDescription)
makeAccessible(MuteButton, muteDescription)

runApp('mixer-gtk4', 'Mixer', (window) => {
  Object.assign(window.getSettings(), { gtkApplicationPreferDarkTheme: true })
  const { strips, masterDial, masterMute } = createControls()
  const master = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  master.append(new Dial(masterDial))
  master.append(new MuteButton(masterMute))

  const row = new Gtk.Box({ spacing: 12, ...margins(16) })
  row.append(new Strips(strips))
  row.append(new Gtk.Separator({ orientation: Gtk.Orientation.VERTICAL }))
  row.append(master)
  window.setChild(row)
})
