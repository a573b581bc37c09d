// Plays the scenes of moving.ts on GTK 3.
import { makeAccessible, textEdited } from 'gtk-access/gtk3'
import { Gtk, type GtkTypes } from '../../samples/support/gtk3'
import { play, size } from './moving'

Gtk.init(null)
const window = new Gtk.Window({ title: 'Moving' })
const [box, slot] = [new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL }), new Gtk.Box(size)]
const start = new Gtk.Button({ label: 'Start' })
for (const widget of [start, slot, new Gtk.Button({ label: 'Finish' })]) box.add(widget)
window.add(box)
window.showAll()
const clock = window.getFrameClock()
if (!clock) throw new Error('The window has no frame clock')

play<GtkTypes.Widget>({
  clock,
  textEdited,
  show(widget) {
    start.grabFocus()
    for (const old of slot.getChildren()) old.destroy()
    slot.add(widget)
    window.showAll()
  },
  canvas(description) {
    const canvas = new Gtk.DrawingArea({ ...size, canFocus: true })
    canvas.on('draw', () => true)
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
Gtk.main()
