"""The controls for ATK's bridge and GTK 4. Each has a new stock app."""
import os
import subprocess
import sys
import time

sys.path.insert(0, os.path.dirname(os.path.dirname(__file__)))
from bus import ACCESSIBLE, PROPERTIES, REGISTRY, ROOT, bus, call, find_app, listen
from gi.repository import GLib

# So that all memory is counted, and what is freed is overwritten.
PLAIN_MALLOC = {"G_SLICE": "always-malloc", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0:glibc.malloc.perturb=165"}


class App:
    def __init__(self, toolkit):
        command = [sys.executable, os.path.join(os.path.dirname(__file__), "stock-app.py"), str(toolkit)]
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.process = subprocess.Popen(command, text=True, env={**os.environ, **PLAIN_MALLOC}, **pipes)
        self.name = find_app(self.process.pid)

    def evaluate(self, code):
        print(code, file=self.process.stdin, flush=True)
        return eval(self.process.stdout.readline())

    def call(self, path, interface, *rest):
        return call(bus, self.name, path, interface if "." in interface else f"org.a11y.atspi.{interface}", *rest)

    def walk(self, path=ROOT):
        yield path
        for _, child in self.call(path, ACCESSIBLE, "GetChildren")[0]:
            yield from self.walk(child)

    def find(self, interface):
        wanted = f"org.a11y.atspi.{interface}"
        return next((path for path in self.walk() if wanted in self.call(path, ACCESSIBLE, "GetInterfaces")[0]), None)

    def fate_after(self, *request):
        try:
            self.call(*request)
        except GLib.Error:
            pass
        return self.fate()

    def fate(self):
        try:
            return f"ended by signal {-self.process.wait(2)}"
        except subprocess.TimeoutExpired:
            return "lived"


def hyperlink(app):
    anchor, before = app.find("Hyperlink"), app.evaluate("link_references()")
    for _ in range(100):
        app.call(anchor, "Hyperlink", "IsValid")
    return f"{app.evaluate('link_references()') - before} more references after 100 calls"


def defunct(app):
    def settled_memory():
        for _ in range(10):
            app.evaluate("end_objects(1000)")
        # The bridge leases each for a quarter of a minute.
        time.sleep(20)
        return app.evaluate("in_use()")

    before = settled_memory()
    return f"{(settled_memory() - before) / 10000:.0f} bytes for each"


def queued_value(app):
    app.evaluate("keep_moving()")
    value = GLib.Variant("(ssv)", ("org.a11y.atspi.Value", "CurrentValue", GLib.Variant("d", 1)))
    deadline = time.monotonic() + 15
    while app.process.poll() is None and time.monotonic() < deadline:
        try:
            path = app.find("Value")
        except GLib.Error:
            continue
        for _ in range(50 if path else 0):
            bus.call(app.name, path, PROPERTIES, "Set", value, None, 0, 1000, None, None)
    return app.fate()


def last_window(app):
    app.evaluate("window.destroy()")
    try:
        bus.call_sync(app.name, ROOT, ACCESSIBLE, "GetChildAtIndex", GLib.Variant("(i)", (0,)), None, 0, 2000, None)
    except GLib.Error as error:
        return error.message
    return "answered"


listen()
for title, toolkit, control in [
    ("The bridge, calls to a link", 3, hyperlink),
    ("The bridge, defunct objects", 3, defunct),
    ("The bridge, an unknown granularity", 3, lambda app: app.fate_after(app.find("Text"), "Text", "GetStringAtOffset", "iu", -1, 9)),
    ("GTK 4, an unknown text unit", 4, lambda app: app.fate_after(app.find("Text"), "Text", "GetStringAtOffset", "iu", 0, 9)),
    ("GTK 4, an unknown coordinate type", 4, lambda app: app.fate_after(app.find("Text"), "Component", "GetExtents", "u", 9)),
    ("GTK 4, a value set as its widget leaves", 4, queued_value),
    ("GTK 4, asking for a window after the last has gone", 4, last_window),
]:
    app = App(toolkit)
    try:
        print(f"{title}: {control(app)}", flush=True)
    finally:
        app.process.kill()
        app.process.wait()
        while any(name == app.name for name, _ in call(bus, REGISTRY, ROOT, ACCESSIBLE, "GetChildren")[0]):
            time.sleep(0.05)
