"""Calls to an app on the accessibility bus. The client ends if any of them goes unanswered."""
import sys

from gi.repository import Gio, GLib

ROOT = "/org/a11y/atspi/accessible/root"
PROPERTIES = "org.freedesktop.DBus.Properties"
ACCESSIBLE = "org.a11y.atspi.Accessible"
REGISTRY = "org.a11y.atspi.Registry"
TIMEOUT_MS = 60000


def call(connection, name, path, interface, method, signature="", *args):
    body = GLib.Variant(f"({signature})", args)
    return connection.call_sync(name, path, interface, method, body, None, 0, TIMEOUT_MS).unpack()


(address,) = call(Gio.bus_get_sync(Gio.BusType.SESSION), "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress")
flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
bus = Gio.DBusConnection.new_for_address_sync(address, flags)


def find_app(pid):
    for _ in range(1200):
        for name, _ in call(bus, REGISTRY, ROOT, ACCESSIBLE, "GetChildren")[0]:
            if call(bus, "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetConnectionUnixProcessID", "s", name) == (pid,):
                return name
        GLib.usleep(50000)
    sys.exit("The app did not join the bus")


def listen():
    """With a listener, the app sends its events too."""
    for kind in ("object:", "window:", "document:", "focus:"):
        call(bus, REGISTRY, "/org/a11y/atspi/registry", REGISTRY, "RegisterEvent", "sass", kind, [], "")


def send_all(app, path, calls):
    """
    Sends each (interface, method, body) without waiting, so that they queue in the app. Gives a variant for each reply
    and a name for each error.
    """
    results = {}

    def on_reply(_, result, index):
        try:
            results[index] = bus.call_finish(result)
        except GLib.Error as error:
            results[index] = Gio.DBusError.get_remote_error(error) or "NoReply"

    for index, (interface, method, body) in enumerate(calls):
        bus.call(app, path, interface, method, body, None, 0, TIMEOUT_MS, None, on_reply, index)
    context = GLib.MainContext.default()
    while len(results) < len(calls):
        context.iteration(True)
    for index, (interface, method, body) in enumerate(calls):
        if isinstance(results[index], str) and results[index].endswith(("NoReply", "ServiceUnknown")):
            sys.exit(f"{interface}.{method}{body} on {path}: {results[index]}")
    return [results[index] for index in range(len(calls))]
