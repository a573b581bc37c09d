// Each line of input, `KIND COUNT`, replaces the rows that follow the button.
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
let rows: GtkTypes.Widget | undefined

createInterface({ input: process.stdin }).on('line', (line) => {
  const [kind = '', count] = line.split(' ')
  class Rows extends Gtk.DrawingArea {}
  makeAccessible(Rows, describeRows(kind, Number(count)))
  start.grabFocus()
  if (rows) box.remove(rows)
  box.append((rows = new Rows({ widthRequest: 400, heightRequest: 400 })))
})
GLib.MainLoop.new(null, false).run()
