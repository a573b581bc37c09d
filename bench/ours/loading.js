// Plain JavaScript, since ts-node would have loaded and warmed much of what is measured.
const [toolkit, version] = process.argv.slice(2)

/** Each stage pays for collecting its own new objects. Left to V8, node-gtk's fall in either stage by chance. */
function endOfStage() {
  for (let pass = 0; pass < 2; pass++) gc({ type: 'minor' })
  return performance.now()
}

const start = endOfStage()
const Gtk = require('node-gtk').require('Gtk', version)
const loaded = endOfStage()
const { makeAccessible } = require(`gtk-access/${toolkit}`)
const imported = endOfStage()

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
