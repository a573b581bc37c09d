// The updates of ours/gtk4.ts, in GJS. The GValues are made once, which is its fastest way.
imports.gi.versions.Gtk = '4.0'
const { GLib, GObject, Gtk } = imports.gi

Gtk.init()
const button = new Gtk.Button()
const labels = [new Gtk.Label(), new Gtk.Label()]
const shown = new Gtk.Button()
new Gtk.Window({ child: shown }).present()

function microseconds(update, count = 100000) {
  for (let step = 0; step < count / 5; step++) update(step)
  const start = GLib.get_monotonic_time()
  for (let step = 0; step < count; step++) update(step)
  return (GLib.get_monotonic_time() - start) / count
}

const [number, string, flag, target] = [
  GObject.TYPE_DOUBLE,
  GObject.TYPE_STRING,
  GObject.TYPE_BOOLEAN,
  Gtk.Accessible.$gtype,
].map((type) => {
  const value = new GObject.Value()
  value.init(type)
  return value
})
const { LABEL, VALUE_NOW, VALUE_TEXT } = Gtk.AccessibleProperty
const { BUSY } = Gtk.AccessibleState
const { ACTIVE_DESCENDANT } = Gtk.AccessibleRelation

const figures = {
  number: microseconds((step) => {
    number.set_double(step)
    button.update_property([VALUE_NOW], [number])
  }),
  string: microseconds((step) => {
    string.set_string(`Step ${step}`)
    button.update_property([LABEL], [string])
  }),
  three: microseconds((step) => {
    number.set_double(step)
    string.set_string(`${step} percent`)
    flag.set_boolean(step % 2 === 0)
    button.update_state([BUSY], [flag])
    button.update_property([VALUE_NOW, VALUE_TEXT], [number, string])
  }),
  relation: microseconds((step) => {
    target.set_object(labels[step % 2])
    button.update_relation([ACTIVE_DESCENDANT], [target])
  }),
  sent: microseconds((step) => {
    string.set_string(`Step ${step}`)
    shown.update_property([LABEL], [string])
  }, 10000),
}
print(JSON.stringify(figures))
