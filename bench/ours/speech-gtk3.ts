// Each line of input, `KIND COUNT`, replaces the rows that follow the button. As arguments, they take the focus too.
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
class Status extends Gtk.DrawingArea {}
makeAccessible(Status, { role: 'status', name: 'All saved' })
const status = new Status({ heightRequest: 20 })
box.packEnd(status, false, false, 0)
let rows: GtkTypes.Widget | undefined

function showRows([kind = '', count]: string[]): GtkTypes.Widget {
  class Rows extends Gtk.DrawingArea {}
  makeAccessible(Rows, describeRows(kind, Number(count)))
  start.grabFocus()
  rows?.destroy()
  box.add((rows = new Rows({ widthRequest: 400, heightRequest: 400 })))
  window.showAll()
  return rows
}

if (process.argv.length > 2) showRows(process.argv.slice(2)).grabFocus()
else createInterface({ input: process.stdin }).on('line', (line) => showRows(line.split(' ')))
Gtk.main()
