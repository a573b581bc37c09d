"""GtkTreeView as a list, a tree or a table, after a button. ours/speech.ts shows the same rows."""
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk

window, box, start = Gtk.Window(title="Rows"), Gtk.Box(orientation="vertical"), Gtk.Button(label="Start")
scroller = Gtk.ScrolledWindow(height_request=400, width_request=400)
for widget in (start, scroller):
    box.add(widget)
window.add(box)
window.show_all()


def make_view(kind, count):
    columns = 3 if kind == "table" else 1
    store = (Gtk.TreeStore if kind == "tree" else Gtk.ListStore)(*[str] * columns)
    branch = None
    for index in range(count):
        row = [f"Row {index}", "middle", "right"][:columns]
        if kind != "tree":
            store.append(row)
        elif index % 10:
            store.append(branch, row)
        else:
            branch = store.append(None, row)
    view = Gtk.TreeView(model=store, headers_visible=kind == "table", enable_search=False)
    for column in range(columns):
        view.append_column(Gtk.TreeViewColumn(f"Column {column}", Gtk.CellRendererText(), text=column))
    view.get_accessible().set_name("Subject")
    return view


def show(*_):
    line = sys.stdin.readline()
    if not line:
        return Gtk.main_quit()
    kind, count = line.split()
    start.grab_focus()
    for old in scroller.get_children():
        old.destroy()
    view = make_view(kind, int(count))
    scroller.add(view)
    view.expand_all()
    window.show_all()
    view.set_cursor(Gtk.TreePath.new_first(), view.get_column(0), False)
    return True


GLib.io_add_watch(sys.stdin, GLib.IO_IN | GLib.IO_HUP, show)
Gtk.main()
