// Times updates of a button that no client has seen, and of one on screen. peers/gtk4.gjs.js makes the same ones.
import { setAccessible } from 'gtk-access/gtk4'
import { Gtk } from '../../samples/support/gtk4'

// Some of these attributes warn on an old GTK.
process.removeAllListeners('warning')
Gtk.init()
const button = new Gtk.Button()
const labels = [new Gtk.Label(), new Gtk.Label()]
const window = new Gtk.Window()
const shown = new Gtk.Button()
window.setChild(shown)
window.present()

function microseconds(update: (step: number) => void, count = 100_000): number {
  for (let step = 0; step < count / 5; step++) update(step)
  const start = performance.now()
  for (let step = 0; step < count; step++) update(step)
  return (1000 * (performance.now() - start)) / count
}

const figures = {
  number: microseconds((step) => setAccessible(button, { valueNow: step })),
  string: microseconds((step) => setAccessible(button, { label: `Step ${step}` })),
  three: microseconds((step) =>
    setAccessible(button, { valueNow: step, valueText: `${step} percent`, busy: step % 2 === 0 }),
  ),
  relation: microseconds((step) => setAccessible(button, { activeDescendant: labels[step % 2] })),
  sent: microseconds((step) => setAccessible(shown, { label: `Step ${step}` }), 10_000),
}
console.log(JSON.stringify(figures))
