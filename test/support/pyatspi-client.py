"""The independent client: runs the Python that a test sends, one JSON line each way."""
import ast
import collections
import json
import sys
import textwrap
import time
import traceback
import warnings

import pyatspi
from gi.repository import Atspi, Gio, GLib

warnings.simplefilter("ignore", DeprecationWarning)
Atspi.set_timeout(20000, 20000)
context = GLib.MainContext.default()
Event = collections.namedtuple("Event", "type source detail1 detail2 any_data")
events = []
app_pid = None


def connect():
    session = Gio.bus_get_sync(Gio.BusType.SESSION)
    (address,) = session.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    return Gio.DBusConnection.new_for_address_sync(address, flags)


bus = connect()


def drain():
    while context.iteration(False):
        pass


def until(condition, what):
    deadline = time.monotonic() + 30
    while time.monotonic() < deadline:
        drain()
        found = condition()
        if found is not None and found is not False:
            return found
        time.sleep(0.02)
    raise TimeoutError(f"gave up waiting for {what}")


def application():
    def look():
        for candidate in pyatspi.Registry.getDesktop(0):
            try:
                if candidate is not None and candidate.get_process_id() == app_pid:
                    return candidate
            except GLib.Error:
                pass
        return None

    return until(look, "the app to join the bus")


def walk(node):
    yield node
    if not node.getState().contains(pyatspi.STATE_MANAGES_DESCENDANTS):
        for child in node:
            if child is not None:
                yield from walk(child)


def find(name, role=None):
    def matches(node):
        return node.name == name and role in (None, node.getRoleName())

    found = until(lambda: next(filter(matches, walk(application())), None), repr(name))
    # ATK answers a plain name itself, and a description sends no events until something has been read from it.
    found.getState()
    return found


def states(node):
    return sorted(Atspi.StateType(state).value_nick for state in node.getState().getStates())


def relations(node):
    return {
        relation.getRelationType().value_nick: [relation.getTarget(at).name for at in range(relation.getNTargets())]
        for relation in node.getRelationSet()
    }


def call(node, interface, method, signature="", *args):
    """A raw D-Bus call, for what libatspi checks, caches or leaves out."""
    name = interface if "." in interface else f"org.a11y.atspi.{interface}"
    arguments = GLib.Variant(f"({signature})", args)
    return bus.call_sync(node.app.bus_name, node.path, name, method, arguments, None, 0, 20000).unpack()


def name_of(node):
    try:
        return node.name
    except GLib.Error:
        return None


def take_events(*prefixes):
    """Every event sent so far whose type has one of the prefixes, as [type, source, detail1, detail2, data]."""
    # Once the app has answered through the bus, its earlier signals are ahead of our next reply.
    app = application()
    call(app, "Accessible", "GetRole")
    app.get_process_id()
    drain()
    taken = [event for event in events if not prefixes or event.type.startswith(prefixes)]
    events.clear()
    return [[str(event.type), event.source, event.detail1, event.detail2, event.any_data] for event in taken]


def to_json(value):
    if isinstance(value, Atspi.Accessible):
        return name_of(value)
    if isinstance(value, Atspi.Rect):
        return [value.x, value.y, value.width, value.height]
    return list(value)


def run(code):
    body = ast.parse(textwrap.dedent(code)).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body, []), "<test>", "exec"), globals())
    return last and eval(compile(ast.Expression(last.value), "<test>", "eval"), globals())


def keep(event):
    # From PyGObject 3.58 a rectangle points into its event, which libatspi frees when this returns.
    data = to_json(event.any_data) if isinstance(event.any_data, Atspi.Rect) else event.any_data
    events.append(Event(event.type, event.source, event.detail1, event.detail2, data))


pyatspi.Registry.registerEventListener(keep, "object", "window", "document", "focus")

for line in sys.stdin:
    try:
        drain()
        reply = json.dumps({"value": run(json.loads(line))}, default=to_json)
    except Exception:
        reply = json.dumps({"error": traceback.format_exc()})
    print(reply, flush=True)
