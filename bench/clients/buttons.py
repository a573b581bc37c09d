"""A stock GTK 3 app with about as many nodes as the argument says, in rows of 49 buttons."""
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk

GLib.set_prgname("buttons")
rows = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
for row in range(int(sys.argv[1]) // 50):
    box = Gtk.Box()
    for column in range(49):
        box.add(Gtk.Button(label=f"{row},{column}"))
    rows.add(box)
window = Gtk.Window(title="Buttons")
window.add(Gtk.ScrolledWindow(child=rows))
window.show_all()
GLib.idle_add(lambda: print("ready", flush=True), priority=GLib.PRIORITY_LOW)
Gtk.main()
