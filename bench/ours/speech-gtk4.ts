// Each line of input, `KIND COUNT`, replaces the rows that follow the button. As arguments, they take the focus too.
import { createInterface } from 'node:readline'
import { makeAccessible } from 'gtk-access/gtk4'
import { requireNamespace } from '../../samples/support/gi'
import { Gtk, type GtkTypes } from '../../samples/support/gtk4'
import { describeRows } from './speech-rows'

const GLib = requireNamespace<{ MainLoop: { new: (context: null, isRunning: boolean) => { run(): void } } }>(
  'GLib',
  '2.0',
)

Gtk.init()
const [box, start] = [
  new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL }),
  new Gtk.Button({ label: 'Start' }),
]
const window = new Gtk.Window({ title: 'Rows', child: box })
box.append(start)
window.present()
class Status extends Gtk.DrawingArea {}
makeAccessible(Status, { role: 'status', name: 'All saved' })
const status = new Status({ heightRequest: 20 })
box.append(status)
let rows: GtkTypes.Widget | undefined

function showRows([kind = '', count]: string[]): GtkTypes.Widget {
  class Rows extends Gtk.DrawingArea {}
  makeAccessible(Rows, describeRows(kind, Number(count)))
  start.grabFocus()
  if (rows) box.remove(rows)
  box.insertChildAfter((rows = new Rows({ widthRequest: 400, heightRequest: 400 })), start)
  return rows
}

if (process.argv.length > 2) showRows(process.argv.slice(2)).grabFocus()
else createInterface({ input: process.stdin }).on('line', (line) => showRows(line.split(' ')))
GLib.MainLoop.new(null, false).run()
