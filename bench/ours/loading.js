// Plain JavaScript, since ts-node would have loaded and warmed much of what is measured.
const [toolkit, version] = process.argv.slice(2)
const start = performance.now()
const Gtk = require('node-gtk').require('Gtk', version)
const loaded = performance.now()
const { makeAccessible } = require(`gtk-access/${toolkit}`)
const imported = performance.now()

Gtk.init()
class Dial extends Gtk.DrawingArea {}
const ready = performance.now()
makeAccessible(Dial, { role: 'slider', name: 'Volume', value: { get: 40 } })
const described = performance.now()
const dial = new Dial()
const made = performance.now()
dial.getAccessible?.()
const figures = { base: loaded - start, ours: imported - loaded, describe: described - ready }
console.log(JSON.stringify({ ...figures, accessible: performance.now() - made }))
process.exit(0)
