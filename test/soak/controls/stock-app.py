"""Stock widgets in PyGObject. It evaluates each line of its input, and prints the result."""
import ctypes
import sys

import gi

gi.require_version("Gtk", f"{sys.argv[1]}.0")
from gi.repository import GLib, Gtk

Gtk.init_check()
label = Gtk.Label(label='<a href="x:y">Link</a> and words', use_markup=True, selectable=True)
scale = Gtk.Scale(adjustment=Gtk.Adjustment(upper=10))
box, window = Gtk.Box(), Gtk.Window()
if sys.argv[1] == "3":
    box.add(label)
    window.add(box)
    window.show_all()
else:
    box.append(label)
    box.append(scale)
    window.set_child(box)
    window.present()


class MallocInfo(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]


def in_use():
    read = ctypes.CDLL(None).mallinfo2
    read.restype = MallocInfo
    counts = read().counts
    return counts[4] + counts[7]


def link_references():
    return label.get_accessible().get_link(0).__grefcount__


def end_objects(count):
    from gi.repository import Atk

    for _ in range(count):
        Atk.Object().notify_state_change(Atk.StateType.DEFUNCT, True)


def keep_moving():
    GLib.timeout_add(10, lambda: (box.remove if scale.get_parent() else box.append)(scale) or True)


def answer(*_):
    print(eval(sys.stdin.readline()), flush=True)
    return True


GLib.io_add_watch(sys.stdin, GLib.PRIORITY_LOW, GLib.IO_IN, answer)
GLib.MainLoop().run()
