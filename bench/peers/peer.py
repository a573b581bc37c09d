"""The benchmark's accessible, in PyGObject. `slots` times its slots; `serve` puts it on the bus."""
import json
import sys

import gi

gi.require_version("Atk", "1.0")
gi.require_version("Bench", "1.0")
from gi.repository import Atk, Bench, GLib

TEXT = "word " * 2000


class Peer(Atk.Object, Atk.Value, Atk.Text, Atk.Table):
    def __init__(self):
        super().__init__()
        self.label = "Volume"
        self.count = 3
        self.step = 5
        self.cells = {}

    def do_get_name(self):
        return self.label

    def do_get_n_children(self):
        return self.count

    def do_ref_state_set(self):
        states = Atk.StateSet()
        states.add_state(Atk.StateType.MANAGES_DESCENDANTS)
        return states

    def do_get_increment(self):
        return self.step

    def do_get_value_and_text(self):
        return 40, ""

    def do_get_string_at_offset(self, offset, _unit):
        start, end = TEXT.rfind(" ", 0, offset) + 1, TEXT.find(" ", offset) + 1
        return TEXT[start:end], start, end

    def do_ref_at(self, row, column):
        if (row, column) not in self.cells:
            self.cells[row, column] = Atk.Object(accessible_name=f"{row},{column}")
        return self.cells[row, column]


peer = Peer()
if sys.argv[1] == "serve":
    Bench.serve(peer)
    GLib.MainLoop().run()

timers = {"name": Bench.time_name, "count": Bench.time_child_count, "increment": Bench.time_increment}
print(json.dumps({slot: [time(peer, 200_000) for _ in range(2)][-1] for slot, time in timers.items()}))
