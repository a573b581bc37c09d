// GTK 4's own slider and text view, as in peers/gtk4-stock.c. The argument `described` adds drawn widgets of ours.
import { createInterface } from 'node:readline'
import { type Description, makeAccessible, setAccessible } from 'gtk-access/gtk4'
import { requireNamespace } from '../../samples/support/gi'
import { Gtk, type GtkTypes } from '../../samples/support/gtk4'
import { column } from '../../samples/support/gtk4-app'

const GLib = requireNamespace<{
  MainLoop: { new: (context: null, isRunning: boolean) => { run(): void } }
}>('GLib', '2.0')

Gtk.init()
const loop = GLib.MainLoop.new(null, false)
const state = { level: 40, text: `${'word '.repeat(9)}word\n`.repeat(200) }

const slider = Gtk.Scale.newWithRange(Gtk.Orientation.HORIZONTAL, 0, 100, 5)
slider.setValue(state.level)
setAccessible(slider, { label: 'stock-slider' })
const view = new Gtk.TextView()
view.getBuffer().setText(state.text, -1)
setAccessible(view, { label: 'stock-text' })

const descriptions: Description<GtkTypes.DrawingArea>[] = [
  { role: 'slider', name: 'our-slider', value: { get: () => state.level, step: 5 } },
  { role: 'textbox', name: 'our-text', text: { get: () => state.text } },
  {
    role: 'grid',
    name: 'our-table',
    table: { rows: 1_048_576, columns: 16_384, cell: (row, column) => `${row},${column}` },
  },
]

function draw(description: Description<GtkTypes.DrawingArea>): GtkTypes.Widget {
  class Drawn extends Gtk.DrawingArea {}
  makeAccessible(Drawn, description)
  return new Drawn({ heightRequest: 20 })
}

const window = new Gtk.Window()
window.setChild(column(slider, view, ...(process.argv[2] === 'described' ? descriptions.map(draw) : [])))
window.present()

function reportMemory(): void {
  const Bench = requireNamespace<{ mallocBytes(): number }>('Bench', '1.0')
  for (let pass = 0; pass < 2; pass++) globalThis.gc?.()
  console.log(JSON.stringify({ heap: process.memoryUsage().heapUsed, malloc: Bench.mallocBytes() }))
}

// Each line is answered with the memory in use.
createInterface({ input: process.stdin }).on('line', reportMemory)
loop.run()
