"""Makes random calls with wild arguments. The methods come from the app's own introspection data."""
import functools
import json
import random
import sys

from gi.repository import Gio, GLib

pid, seed, calls, gtk = map(int, sys.argv[1:])
rng = random.Random(seed)
ROOT = "/org/a11y/atspi/accessible/root"
PROPERTIES = "org.freedesktop.DBus.Properties"
ACCESSIBLE = "org.a11y.atspi.Accessible"

session = Gio.bus_get_sync(Gio.BusType.SESSION)
(address,) = session.call_sync("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)
flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
bus = Gio.DBusConnection.new_for_address_sync(address, flags)
variants = {}


def call(name, path, interface, method, signature="", *args):
    """PyGObject's variants are slow, so arguments are made once, and a reply is read only if it can be of use."""
    key = (signature, repr(args))
    if key not in variants:
        variants[key] = GLib.Variant(f"({signature})", args)
    reply = bus.call_sync(name, path, interface, method, variants[key], None, 0, 60000)
    is_useful = "o" in reply.get_type_string() or method in ("Get", "GetInterfaces", "Introspect", "GetConnectionUnixProcessID")
    return reply.unpack() if is_useful else ()


def find_app():
    for _ in range(1200):
        for name, _ in call("org.a11y.atspi.Registry", ROOT, ACCESSIBLE, "GetChildren")[0]:
            if call("org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetConnectionUnixProcessID", "s", name) == (pid,):
                return name
        GLib.usleep(50000)
    sys.exit("The app did not join the bus")


app = find_app()
# With a listener, the app sends its events too.
for kind in ("object:", "window:", "document:", "focus:"):
    call("org.a11y.atspi.Registry", "/org/a11y/atspi/registry", "org.a11y.atspi.Registry", "RegisterEvent", "sass", kind, [], "")


def ask(path, interface, method, signature="", *args):
    """None for an error, unless it means that the app has gone or hangs."""
    try:
        return call(app, path, interface, method, signature, *args)
    except GLib.Error as error:
        if any(word in error.message for word in ("NoReply", "ServiceUnknown", "Timeout")):
            sys.exit(f"{interface}.{method}{args} on {path}: {error.message}")
        return None


def read(path, name):
    return (ask(path, PROPERTIES, "Get", "ss", ACCESSIBLE, name) or [None])[0]


def children_of(path):
    return [child for _, child in (ask(path, ACCESSIBLE, "GetChildren") or [[]])[0]]


stock = {ROOT, "/org/a11y/atspi/null"}


def described_under(path):
    """GTK's own widgets are not under test."""
    if path != ROOT and (read(path, "Description") or "").startswith("soak"):
        return [path]
    if path == ROOT or read(path, "ChildCount"):
        stock.add(path)
    return [found for child in children_of(path) for found in described_under(child)]


INTS = [-(2**31), -100, -2, -1, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 12, 30, 255, 65536, 2**31 - 1]
STRINGS = ["", "a", "😀é\u0301", "two words\r\n", "<b>&%s", "x" * 300, "__proto__", "weight", "שלום"]
DOUBLES = [0.0, 1.5, -1.0, 50.0, 1e308, float("nan"), float("inf"), float("-inf")]


parts_of = functools.cache(GLib.Variant.split_signature)


def wild(code, path):
    if code == "(so)":
        return (app, path)
    if code[0] == "a":
        return [wild(code[1:], path) for _ in range(rng.randrange(3))]
    if code[0] == "(":
        return tuple(wild(part, path) for part in parts_of(code))
    if code in "iu":
        return rng.choice(INTS) % 2**32 if code == "u" else rng.choice(INTS)
    return {"s": rng.choice(STRINGS), "d": rng.choice(DOUBLES), "b": rng.random() < 0.5}[code]


# The bridge's introspection data lists these with the wrong arguments.
CORRECTED = {"SetExtents": "(iiii)u"}
operations = {}
# GTK 4 mishandles these itself, for any widget: they never reply, or log a warning.
BROKEN_IN_GTK4 = {"AddSelection", "ScrollSubstringTo", "ScrollSubstringToPoint", "GetOffsetAtPoint"}


def tame(signature, args):
    """GTK 4 aborts on an enum value that it does not know, and warns of screen coordinates, which are 0."""
    return [rng.choice([1, 2]) if code == "u" else arg for code, arg in zip(parts_of(f"({signature})"), args)]


def learn(path):
    (xml,) = ask(path, "org.freedesktop.DBus.Introspectable", "Introspect") or ["<node/>"]
    for interface in Gio.DBusNodeInfo.new_for_xml(xml).interfaces:
        # Collection is the bridge's own search, and Application is the root's.
        if not interface.name.startswith("org.a11y") or interface.name.endswith(("Collection", "Application")):
            continue
        operations[interface.name] = [
            *((method.name, "".join(arg.signature for arg in method.in_args)) for method in interface.methods),
            *((prop.name, None) for prop in interface.properties),
        ]


def harvest(value):
    if isinstance(value, tuple) and len(value) == 2 and value[0] == app:
        if value[1] not in stock:
            known.append(value[1])
    elif isinstance(value, (list, tuple)):
        for item in value[:8]:
            harvest(item)


# The bridge never drops the references that these two take, so they go only to the widget that is kept for them.
LEAKING = {("org.a11y.atspi.TableCell", "Table"), ("org.a11y.atspi.Hyperlink", None)}


def make_call(path):
    if path in hyperlinks:
        interfaces = ["org.a11y.atspi.Hyperlink"]
    else:
        (interfaces,) = ask(path, ACCESSIBLE, "GetInterfaces") or [[]]
    if not interfaces:
        known[:] = [other for other in known if other != path]
        return
    if any(name not in operations for name in interfaces):
        learn(path)
    for _ in range(25):
        interface = rng.choice(interfaces)
        name, signature = rng.choice(operations.setdefault(interface, []) or [(None, None)])
        is_leaking = (interface, name) in LEAKING or ((interface, None) in LEAKING and len(interfaces) > 1)
        if name is None or (gtk == 4 and name in BROKEN_IN_GTK4) or (is_leaking and read(path, "Locale") != "keeper"):
            continue
        if name == "CurrentValue" and rng.random() < 0.5:
            result = ask(path, PROPERTIES, "Set", "ssv", interface, name, GLib.Variant("d", rng.choice(DOUBLES)))
        elif signature is None:
            result = ask(path, PROPERTIES, "Get", "ss", interface, name)
        else:
            signature = CORRECTED.get(name, signature)
            args = wild(f"({signature})", path)
            result = ask(path, interface, name, signature, *(tame(signature, args) if gtk == 4 else args))
        counts = tally.setdefault(f"{interface.split('.')[-1]}.{name}", [0, 0])
        counts[result is None] += 1
        if name == "GetLink" and result:
            hyperlinks.add(result[0][1])
        harvest(result)
        yield


tally, known, widgets, hyperlinks, made = {}, [], [], set(), 0
while made < calls:
    if not widgets or rng.random() < 0.02:
        widgets = described_under(ROOT)
        del known[:-300]
        continue
    made += sum(1 for _ in make_call(rng.choice(known if known and rng.random() < 0.6 else widgets)))
print(json.dumps(tally))
