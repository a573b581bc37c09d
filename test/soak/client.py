"""Makes random calls with wild arguments. The methods come from the app's own introspection data."""
import functools
import json
import random
import sys
from collections import defaultdict, deque, namedtuple

from gi.repository import Gio, GLib

from bus import ACCESSIBLE, PROPERTIES, ROOT, find_app, listen, send_all

pid, seed, calls, gtk = map(int, sys.argv[1:])
# On GTK 3 the calls go to ATK's bridge, which has faults of its own. On GTK 4 nothing stands between them and us.
has_bridge = gtk == 3
rng = random.Random(seed)
app = find_app(pid)
listen()
HYPERLINK = "org.a11y.atspi.Hyperlink"


@functools.lru_cache(maxsize=50000)
def body_of(signature, args):
    """PyGObject's variants are slow to make."""
    return GLib.Variant(f"({signature})", args)


def ask(path, interface, method, signature="", *args):
    """The one output, or None for an error."""
    (result,) = send_all(app, path, [(interface, method, body_of(signature, args))])
    return None if isinstance(result, str) else result[0]


def read(path, name):
    return ask(path, PROPERTIES, "Get", "ss", ACCESSIBLE, name)


stock = {ROOT, "/org/a11y/atspi/null"}


def described_under(path):
    """GTK's own widgets are not under test."""
    if path != ROOT and (read(path, "Description") or "").startswith("soak"):
        return [path]
    if path == ROOT or read(path, "ChildCount"):
        stock.add(path)
    return [found for _, child in ask(path, ACCESSIBLE, "GetChildren") or [] for found in described_under(child)]


INTS = [-(2**31), -100, -2, -1, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 7, 12, 30, 255, 65536, 2**31 - 1]
STRINGS = ["", "a", "😀é\u0301", "two words\r\n", "<b>&%s", "x" * 300, "__proto__", "weight", "שלום"]
DOUBLES = [0.0, 1.5, -1.0, 50.0, 1e308, float("nan"), float("inf"), float("-inf")]
SIGNATURES = ["", "i", "u", "s", "d", "x", "v", "ii", "iu", "ui", "ss", "iii", "ai", "ay", "aas", "(ii)", "(so)", "iiiiiiii"]

parts_of = functools.cache(GLib.Variant.split_signature)
VARIANTS = {code: [GLib.Variant(code, each) for each in values] for code, values in {"d": DOUBLES, "i": INTS, "s": STRINGS}.items()}


def wild(code, path):
    if code == "(so)":
        return (app, path)
    if code[0] == "a":
        return tuple(wild(code[1:], path) for _ in range(rng.randrange(3)))
    if code[0] == "(":
        return tuple(wild(part, path) for part in parts_of(code))
    if code == "v":
        return rng.choice(VARIANTS[rng.choice("dis")])
    if code in "iuxy":
        return rng.choice(INTS) % {"u": 2**32, "y": 2**8}[code] if code in "uy" else rng.choice(INTS)
    return rng.random() < 0.5 if code == "b" else rng.choice(STRINGS if code == "s" else DOUBLES)


def wild_body(signature, path):
    return body_of(signature, wild(f"({signature})", path) if signature else ())


# A property has no inputs, and its one output is its type.
Member = namedtuple("Member", "interface name inputs outputs")
members = {}
# The bridge's introspection data lists this with the wrong arguments.
CORRECTED = {"SetExtents": "(iiii)u"} if has_bridge else {}


def learn(path):
    joined = lambda args: "".join(arg.signature for arg in args)
    xml = ask(path, "org.freedesktop.DBus.Introspectable", "Introspect") or "<node/>"
    for interface in Gio.DBusNodeInfo.new_for_xml(xml).interfaces:
        name = interface.name
        # Collection is the bridge's own search, and Application is the root's.
        if not name.startswith("org.a11y") or name.endswith(("Collection", "Application")):
            members[name] = []
            continue
        members[name] = [
            *(Member(name, each.name, CORRECTED.get(each.name, joined(each.in_args)), joined(each.out_args)) for each in interface.methods),
            *(Member(name, each.name, None, each.signature) for each in interface.properties),
        ]


def label_of(member):
    return f"{member.interface.split('.')[-1]}.{member.name}"


def proper_call(member, path):
    """Of the right types, with any values."""
    if member.inputs is not None:
        return (member.interface, member.name, wild_body(member.inputs, path))
    if member.name == "CurrentValue" and rng.random() < 0.5:
        return (PROPERTIES, "Set", body_of("ssv", (member.interface, member.name, rng.choice(VARIANTS["d"]))))
    return (PROPERTIES, "Get", body_of("ss", (member.interface, member.name)))


def malformed_call(member, path):
    """One that can only be refused."""
    roll = rng.random()
    if roll < 0.1:
        return (rng.choice([member.interface, PROPERTIES]), rng.choice(["constructor", "__proto__", "Nothing"]), wild_body("i", path))
    if roll < 0.15:
        return ("org.a11y.atspi.Nothing", member.name, wild_body(member.inputs or "", path))
    if member.inputs is not None:
        return (member.interface, member.name, wild_body(rng.choice([each for each in SIGNATURES if each != member.inputs]), path))
    if roll < 0.4:
        return (PROPERTIES, "Get", body_of("ss", (member.interface, rng.choice(STRINGS))))
    if roll < 0.7:
        return (PROPERTIES, "Set", body_of("ssv", (member.interface, member.name, rng.choice(VARIANTS["s"]))))
    return (PROPERTIES, rng.choice(["Get", "GetAll", "Set"]), wild_body(rng.choice(["", "i", "ii", "v", "sss"]), path))


def nodes_in(value):
    """The first few that a reply names."""
    kind = value.get_type_string()
    if kind == "(so)":
        path = value.get_child_value(1).get_string()
        if path not in stock:
            yield path
    elif "(so)" in kind:
        for index in range(min(8, value.n_children())):
            yield from nodes_in(value.get_child_value(index))


def use_reply(member, method, reply, path):
    value = reply.get_child_value(0).get_variant() if method == "Get" else reply
    expected = {"Get": member.outputs, "Set": "()"}.get(method, f"({member.outputs})")
    if not has_bridge and value.get_type_string() != expected:
        sys.exit(f"{label_of(member)} on {path} gave a {value.get_type_string()}, and should give a {expected}")
    answered.add(label_of(member))
    for node in nodes_in(value):
        known[member].append(node)
        if member.name == "GetLink":
            hyperlinks.add(node)


def is_leaking(member):
    """The bridge never drops the references that these take, so they go only to the widgets that are kept for them."""
    return label_of(member) == "TableCell.Table" or member.interface == HYPERLINK


def is_wanted(member):
    """These get extra calls, so that even a short run reaches every member and every kind of node."""
    return label_of(member) not in answered or (member.name == "GetLink" and member not in known)


def choose_members(path):
    is_accessible = path not in hyperlinks
    interfaces = ask(path, ACCESSIBLE, "GetInterfaces") if is_accessible else [HYPERLINK]
    if not interfaces or (is_accessible and read(path, "Name") == "stock"):
        return []
    if any(name not in members for name in interfaces):
        learn(path)
    own = [name for name in interfaces if members.get(name)]
    every = own if has_bridge else [name for name in members if members[name]]
    chosen = [rng.choice(members[rng.choice(own if rng.random() < 0.9 else every)]) for _ in range(25 if own else 0)]
    wanted = [member for name in own for member in members[name] if is_wanted(member)]
    chosen += rng.choices(wanted, k=5) if wanted else []
    if has_bridge and is_accessible and read(path, "Locale") != "keeper":
        return [member for member in chosen if not is_leaking(member)]
    return chosen


def call_node(path):
    chosen = [(member, not has_bridge and rng.random() < 0.1) for member in choose_members(path)]
    batch = [(malformed_call if is_malformed else proper_call)(member, path) for member, is_malformed in chosen]
    for (member, is_malformed), (interface, method, body), result in zip(chosen, batch, send_all(app, path, batch)):
        counts["calls"] += 1
        counts["malformed"] += is_malformed
        if isinstance(result, str):
            counts["refused"] += 1
        elif is_malformed:
            sys.exit(f"{interface}.{method}{body} on {path} was not refused")
        else:
            use_reply(member, method, result, path)


counts = {"calls": 0, "malformed": 0, "refused": 0}
answered, widgets, hyperlinks = set(), [], set()
# The newest nodes by the member that gave them, so that a table's many cells do not crowd out a text's one link.
known = defaultdict(lambda: deque(maxlen=10))
INTERFACE_COUNT, MOST_EXTRA_CALLS = 13, 100_000


def offered():
    return {label_of(member) for each in members.values() for member in each}


def has_reached_all():
    """The bridge lists some members that it lacks."""
    return len({label.split(".")[0] for label in answered}) == INTERFACE_COUNT and (has_bridge or offered() <= answered)


# The widgets change at their own pace, so a short run may need longer to meet a link.
while counts["calls"] < calls + (0 if has_reached_all() else MOST_EXTRA_CALLS):
    if not widgets or rng.random() < 0.02:
        widgets = described_under(ROOT)
    else:
        call_node(rng.choice(rng.choice(list(known.values())) if known and rng.random() < 0.6 else widgets))
print(json.dumps({**counts, "answered": sorted(answered), "unanswered": sorted(offered() - answered)}))
