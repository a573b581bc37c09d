// The controls for node-gtk. It runs the one that is named, and loads nothing of ours.
const { spawnSync } = require('node:child_process')
const gi = require('node-gtk')

const [GLib, GObject] = [gi.require('GLib', '2.0'), gi.require('GObject', '2.0')]
const Gtk = gi.require('Gtk', '3.0')
Gtk.init()

function collect() {
  for (let round = 0; round < 5; round++) {
    gc()
    while (Gtk.eventsPending()) Gtk.mainIteration()
  }
}

const controls = {
  'a public class field'() {
    class Counted extends Gtk.DrawingArea {
      count = 0
    }
    gi.registerClass(Counted)
    for (let made = 0; made < 100; made++) new Counted()
  },
  'a virtual method'() {
    class Sized extends Gtk.DrawingArea {
      virtual_getRequestMode() {
        return 0
      }
    }
    gi.registerClass(Sized)
    new Sized().getRequestMode()
  },
  'a collected GObject.Value'() {
    for (let made = 0; made < 100; made++) new GObject.Value()
    collect()
  },
  'destroyed widgets'() {
    class Plain extends Gtk.DrawingArea {}
    gi.registerClass(Plain)
    const box = new Gtk.Box()
    // A widget holds its style context until it is finalised.
    const contextsAfter = (drop) =>
      Array.from({ length: 100 }, () => {
        const widget = new Plain()
        box.add(widget)
        const context = widget.getStyleContext()
        drop(widget)
        return context
      })
    const both = [contextsAfter((widget) => widget.destroy()), contextsAfter((widget) => box.remove(widget))]
    const loop = GLib.MainLoop.new(null, false)
    GLib.timeoutAdd(0, 10, () => (collect(), loop.quit(), false))
    loop.run()
    const [destroyed, removed] = both.map((all) => all.filter((one) => gi.System.refCount(one) > 1).length)
    return `${destroyed} of 100 are not finalised, and ${removed} of 100 that were only removed`
  },
  "cairo's text"() {
    const Cairo = gi.require('cairo', '1.0')
    const context = new Cairo.Context(new Cairo.ImageSurface(Cairo.Format.ARGB32, 10, 10))
    const widthOf = (count) => {
      context.moveTo(0, 0)
      context.showText('m'.repeat(count))
      return context.getCurrentPoint().x / count
    }
    return `a letter is ${widthOf(10)} wide in a short text, and ${widthOf(2000)} in a long one`
  },
}

if (process.argv[2]) console.log(controls[process.argv[2]]() ?? 'lived')
else {
  for (const name in controls) {
    const { signal, stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', __filename, name])
    console.log(`node-gtk, ${name}: ${signal ? `ended by ${signal}` : String(stdout).trim() || stderr}`)
  }
}
