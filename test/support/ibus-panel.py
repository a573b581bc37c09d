"""The panel of a private IBus, which would draw the candidates. It prints what the daemon tells it, as lines of JSON."""
import json

import gi

gi.require_version("IBus", "1.0")
from gi.repository import GLib, IBus


def report(**facts):
    print(json.dumps(facts), flush=True)


class Panel(IBus.PanelService):
    def do_set_cursor_location(self, x, y, width, height):
        report(caret=dict(x=x, y=y, width=width, height=height))

    do_set_cursor_location_relative = do_set_cursor_location

    def do_focus_in(self, path):
        # The daemon gives the focus to a context of its own while no text has it.
        report(context=None if path.endswith("_1") else path)

    def do_focus_out(self, path):
        report(context=None)

    def do_set_content_type(self, purpose, hints):
        report(purpose=purpose)

    def do_update_preedit_text(self, text, caret, is_visible):
        report(preedit=text.get_text() if is_visible else "")

    def do_hide_preedit_text(self):
        report(preedit="")

    def do_update_lookup_table(self, table, is_visible):
        count = table.get_number_of_candidates() if is_visible else 0
        report(candidates=[table.get_candidate(index).get_text() for index in range(count)])

    def do_hide_lookup_table(self):
        report(candidates=[])


def start():
    global panel
    panel = Panel(connection=bus.get_connection(), object_path=IBus.PATH_PANEL)
    bus.request_name(IBus.SERVICE_PANEL, 0)
    report(version=f"{IBus.MAJOR_VERSION}.{IBus.MINOR_VERSION}.{IBus.MICRO_VERSION}", isReady=bus.set_global_engine("hangul"))


IBus.init()
bus = IBus.Bus()
if bus.is_connected():
    start()
else:
    bus.connect("connected", lambda _: start())
GLib.MainLoop().run()
