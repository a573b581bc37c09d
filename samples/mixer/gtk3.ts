// A mixer whose controls are drawn with cairo, on GTK 3.
import { changed, makeAccessible } from 'gtk-access/gtk3'
import type { Cairo } from '../support/cairo'
import { Gtk } from '../support/gtk3'
import { Canvas, type Key, runApp } from '../support/gtk3-app'
import { dialDescription, muteDescription, stripsDescription } from './description'
import { drawPanel } from './drawing'
import { type Control, createControls, Panel } from './model'

const canvases: PanelCanvas[] = []

/** Every canvas, since the master's dial and button share a channel. */
function update(): void {
  for (const canvas of canvases) {
    canvas.queueDraw()
    changed(canvas)
  }
}

class PanelCanvas extends Canvas {
  readonly panel: Panel

  constructor(controls: Control[]) {
    const panel = new Panel(controls, update)
    super(panel.width, panel.height)
    this.panel = panel
    canvases.push(this)
  }

  protected paint(cr: Cairo): void {
    drawPanel(cr, this.panel, this.focused)
  }

  protected onKey({ name }: Key): boolean {
    return this.panel.pressKey(name)
  }

  protected onPress(x: number, y: number): boolean {
    return this.panel.press(x, y)
  }

  protected override onDrag(_x: number, y: number): boolean {
    return this.panel.dragTo(y)
  }

  protected override onScroll(x: number, y: number, steps: number): boolean {
    return this.panel.scroll(x, y, steps)
  }
}

class Strips extends PanelCanvas {}
class Dial extends PanelCanvas {}
class MuteButton extends PanelCanvas {}

makeAccessible(Strips, stripsDescription)
makeAccessible(Dial, dialDescription)
makeAccessible(MuteButton, muteDescription)

runApp('mixer', 'Mixer', (window) => {
  Object.assign(Gtk.Settings.getDefault() ?? {}, { gtkApplicationPreferDarkTheme: true })
  const controls = createControls()
  const master = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  master.add(new Dial(controls.masterDial))
  master.add(new MuteButton(controls.masterMute))

  const strips = new Strips(controls.strips)
  const row = new Gtk.Box({ spacing: 12, margin: 16 })
  row.add(strips)
  row.add(new Gtk.Separator({ orientation: Gtk.Orientation.VERTICAL }))
  row.add(master)
  window.add(row)
  window.setResizable(false)
  strips.grabFocus()
})
