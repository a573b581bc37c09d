// An app written against fdee02d. The stored files are of this, so it must not change. The argument is GTK's version.
const gi = require('node-gtk')

const isGtk4 = process.argv[2] === '4'
const GLib = gi.require('GLib', '2.0')
const Gtk = gi.require('Gtk', isGtk4 ? '4.0' : '3.0')
const { changed, makeAccessible } = require(isGtk4 ? 'gtk-access/gtk4' : 'gtk-access/gtk3')

GLib.setPrgname('released')
Gtk.init()

function drawn(description) {
  class Drawn extends Gtk.DrawingArea {}
  makeAccessible(Drawn, description)
  return new Drawn({ [isGtk4 ? 'focusable' : 'canFocus']: true, widthRequest: 300, heightRequest: 40 })
}

let level = 3
const dial = drawn({
  role: 'slider',
  name: () => (level > 5 ? 'Loud' : 'Quiet'),
  value: { min: 0, max: 10, step: 1, get: () => level },
})
const entry = new Gtk.Entry({ text: 'é' })
const check = new Gtk.CheckButton({ label: 'Subscribe' })
const change = new Gtk.Button({ label: 'Change' })
change.on('clicked', () => {
  check.setActive(true)
  entry.setText('你好')
  level = 7
  changed(dial)
})
const widgets = [change, check, entry, new Gtk.Button({ label: 'Locked', sensitive: false })]
const parts = [
  { role: 'checkbox', name: 'Bold', states: { checked: true } },
  { role: 'button', name: 'Clear' },
]
widgets.push(drawn({ role: 'group', name: 'Style', children: parts }))

// On GTK 4, fdee02d gave wrong stand-ins for these.
if (!isGtk4) {
  const fruit = ['Apple', 'Pear'].map((name) => ({
    role: 'option',
    name,
    states: { selected: name === 'Pear' },
  }))
  const table = { rows: 2, columns: 2, cell: (row, column) => `${row},${column}` }
  widgets.push(
    dial,
    drawn({ role: 'listbox', name: 'Fruit', children: fruit }),
    drawn({ role: 'grid', name: 'Bare', table }),
    drawn({ role: 'table', name: 'Headed', table: { ...table, columnHeader: (column) => 'AB'[column] } }),
    drawn({ role: 'textbox', name: 'Notes', text: { get: () => 'One\n"two"' } }),
    drawn({
      role: 'button',
      name: 'Mute',
      states: { pressed: true },
      actions: [{ name: 'click', run() {} }],
    }),
  )
}

const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
for (const widget of widgets) box[isGtk4 ? 'append' : 'add'](widget)
const window = new Gtk.Window({ title: 'Released', child: box })
window[isGtk4 ? 'present' : 'showAll']()
GLib.MainLoop.new(null, false).run()
