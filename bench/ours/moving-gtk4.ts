// Plays the scenes of moving.ts on GTK 4.
import { makeAccessible, textEdited } from 'gtk-access/gtk4'
import { requireNamespace } from '../../samples/support/gi'
import { Gtk, type GtkTypes } from '../../samples/support/gtk4'
import { play, size } from './moving'

const GLib = requireNamespace<{ MainLoop: { new: (context: null, isRunning: boolean) => { run(): void } } }>(
  'GLib',
  '2.0',
)

Gtk.init()
const [box, slot] = [new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL }), new Gtk.Box(size)]
const start = new Gtk.Button({ label: 'Start' })
for (const widget of [start, slot, new Gtk.Button({ label: 'Finish' })]) box.append(widget)
const window = new Gtk.Window({ title: 'Moving', child: box })
window.present()
const clock = window.getFrameClock()
if (!clock) throw new Error('The window has no frame clock')

play<GtkTypes.Widget>({
  clock,
  textEdited,
  show(widget) {
    start.grabFocus()
    const old = slot.getFirstChild()
    if (old) slot.remove(old)
    slot.append(widget)
  },
  canvas(description) {
    const canvas = new Gtk.DrawingArea({ ...size, focusable: true })
    if (description) makeAccessible(canvas, description)
    return canvas
  },
  labels(names) {
    const widget = new Gtk.Fixed(size)
    const labels = names.map((label) => new Gtk.Label({ label }))
    for (const label of labels) widget.put(label, 0, 0)
    return { widget, move: (index, x, y) => labels[index] && widget.move(labels[index], x, y) }
  },
})
GLib.MainLoop.new(null, false).run()
