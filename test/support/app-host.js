// An app that runs whatever functions a test sends it. Its globals are the toolkit and the entry point's exports.
const gi = require('node-gtk')

const toolkit = process.argv[2]
const GLib = gi.require('GLib', '2.0')
Object.assign(globalThis, { gi, GLib, GObject: gi.require('GObject', '2.0'), require, faults: [], shown: [] })

if (toolkit !== 'atk') {
  const version = toolkit === 'gtk3' ? '3.0' : '4.0'
  Object.assign(globalThis, { Gtk: gi.require('Gtk', version), Gdk: gi.require('Gdk', version) })
  Object.assign(globalThis, require('./toolkits')[toolkit])
  Gtk.init()
}
if (toolkit !== 'gtk4') Object.assign(globalThis, require('gtk-access/atk'))
Object.assign(globalThis, require(`gtk-access/${toolkit}`))
setErrorHandler((error) => faults.push(error.message))

/** A module of the package that is not one of its entry points. */
globalThis.internal = (path) => require(`../../dist/${path}`)

/** Shows widgets in a new window titled "Test", and gives the first. */
globalThis.show = (...widgets) => {
  const window = new Gtk.Window({ title: 'Test', defaultWidth: 400 })
  const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  for (const widget of widgets) append(box, widget)
  present(window, box)
  shown.push(window)
  return widgets[0]
}

/** A drawing area of a new class with this description and these fields. */
globalThis.drawn = (description, fields = {}) => {
  class Drawn extends Gtk.DrawingArea {}
  makeAccessible(Drawn, description)
  return Object.assign(new Drawn({ ...focusable, widthRequest: 400, heightRequest: 100 }), fields)
}

/** Resolves once the main loop has nothing more urgent to do. */
globalThis.idle = () => new Promise((resolve) => GLib.idleAdd(GLib.PRIORITY_LOW, () => (resolve(), false)))

/** Collects garbage. node-gtk drops its references from an idle callback, which frees more for the next round. */
globalThis.collect = async () => {
  for (let round = 0; round < 3; round++) {
    await idle()
    gc()
    await idle()
  }
}

/** The message of the error that a function throws. */
globalThis.thrownBy = (action) => {
  try {
    action()
  } catch (error) {
    return error.message
  }
  return 'nothing was thrown'
}

/** GTK 4 gives a window's widgets their sizes in its first frame, and a key or a client's call can come before that. */
async function untilLaidOut() {
  const hasNoSize = (window) => window instanceof Gtk.Window && window.getMapped() && window.getWidth() === 0
  while (shown.some(hasNoSize))
    await new Promise((resolve) => GLib.timeoutAdd(GLib.PRIORITY_DEFAULT, 2, () => (resolve(), false)))
}

process.on('message', async ({ source, args }) => {
  // Each step of a test stands for something that a user does, so that quick steps are not taken for an animation.
  if (require.cache[require.resolve('../../dist/chunks/description')])
    internal('description/queries/events').noteInput()
  try {
    const value = await (0, eval)(`(${source})`)(...args)
    if (toolkit === 'gtk4') await untilLaidOut()
    process.send({ value })
  } catch (error) {
    process.send({ error: error.stack ?? String(error) })
  }
})
process.on('disconnect', () => process.exit())
// A channel with a reference keeps libuv running, which would hide a fault that a plain program has.
process.channel.unref()
GLib.MainLoop.new(null, false).run()
