// Each line of input, `KIND COUNT`, replaces the rows that follow the button.
import { createInterface } from 'node:readline'
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk, type GtkTypes } from '../../samples/support/gtk3'
import { describeRows } from './speech-rows'

Gtk.init(null)
const window = new Gtk.Window({ title: 'Rows' })
const [box, start] = [
  new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL }),
  new Gtk.Button({ label: 'Start' }),
]
box.add(start)
window.add(box)
window.showAll()
let rows: GtkTypes.Widget | undefined

createInterface({ input: process.stdin }).on('line', (line) => {
  const [kind = '', count] = line.split(' ')
  class Rows extends Gtk.DrawingArea {}
  makeAccessible(Rows, describeRows(kind, Number(count)))
  start.grabFocus()
  rows?.destroy()
  box.add((rows = new Rows({ widthRequest: 400, heightRequest: 400 })))
  window.showAll()
})
Gtk.main()
