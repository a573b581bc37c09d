// GDBus does not check the calls that we take. Each must get a reply or an error, and leave the app whole.
import { beforeEach, expect, test } from 'vitest'
import { useGtk4 } from './support'

const { run, py } = useGtk4()

beforeEach(async () => {
  await run(() => {
    const done = () => undefined
    globalThis.makeSubject = (set = done) => {
      const keys = {
        actions: [{ name: 'click', run: done }],
        value: { get: 1, set },
        document: {},
        image: { description: 'Picture' },
      }
      const links = [{ start: 0, end: 3, uri: 'about:blank' }]
      const text = { get: 'One 😀 two', replace: done, setCaret: done, setSelections: done, links }
      const table = {
        rows: 2,
        columns: 2,
        cell: () => ({ name: 'Cell', text, ...keys }),
        columnHeader: () => 'H',
      }
      return drawn({ role: 'grid', name: 'Subject', table, selection: { get: [0], set: done }, ...keys })
    }
    globalThis.w = show(makeSubject(), new Gtk.Label({ label: 'Alive' }))
  })
  await py`
    import itertools, re
    widget = find("Subject"); cell = widget[0]; link = cell[0]; owner = widget.app.bus_name
    PROPERTIES = "org.freedesktop.DBus.Properties"

    def send(path, interface, member, signature="", *args):
        """The reply, or the error's name."""
        try:
            return bus.call_sync(owner, path, interface, member, GLib.Variant(f"({signature})", args), None, 0, 20000).unpack()
        except GLib.Error as error:
            return (Gio.DBusError.get_remote_error(error) or error.message).split(".")[-1]

    def methods_of(node):
        [xml] = send(node.path, "org.freedesktop.DBus.Introspectable", "Introspect")
        info = Gio.DBusNodeInfo.new_for_xml(xml)
        return [(each.name, method.name, [arg.signature for arg in method.in_args]) for each in info.interfaces for method in each.methods]

    calls = [(node.path, *method) for node in (widget, cell, link) for method in methods_of(node)]`
})

test('the nodes here have all thirteen interfaces', async () => {
  expect(
    await py`sorted({name.split(".")[-1] for node in (widget, cell, link) for name in call(node, "Accessible", "GetInterfaces")[0]})`,
  ).toEqual(
    'Accessible Action Component Document EditableText Hyperlink Hypertext Image Selection Table TableCell Text Value'.split(
      ' ',
    ),
  )
})

test('a wrong signature is refused by every method', async () => {
  const outcomes = await py`
    wrong = [("d", 0.5), ("as", ["a"]), ("v", GLib.Variant("a{sv}", {})), ("ay", b"x"), ("h", 0), ("x" * 9, *range(9))]
    list({send(path, interface, member, *body) for path, interface, member, _ in calls for body in wrong})`
  expect(outcomes).toEqual(['InvalidArgs'])
})

test('unknown enums, backward ranges and extreme numbers get an answer from every method', async () => {
  const errors = await py`
    wild = {"i": [-2**31, 5, 1], "u": [1, 2**32 - 1], "b": [True], "s": ["__proto__"], "(iiii)": [(0, 0, -1, 2**31 - 1)],
            "a((so)i(so)ib)": [[(("", "/"), 9, ("", "/"), -9, True)]]}
    outcomes = [(member, send(path, interface, member, "".join(types), *args))
                for path, interface, member, types in calls for args in itertools.product(*(wild[each] for each in types))]
    [each for each in outcomes if isinstance(each[1], str)]`
  expect(errors).toEqual([])
})

test('members and properties that do not exist, or cannot be set, are refused by name', async () => {
  const outcomes = await py`
    value = "org.a11y.atspi.Value"
    [[send(path, value, "constructor"), send(path, "org.example.None", "Go"), send(path, PROPERTIES, "Get", "ss", value, "toString"),
      send(path, PROPERTIES, "Set", "ssv", value, "MaximumValue", GLib.Variant("d", 1)),
      send(path, PROPERTIES, "Set", "ssv", value, "CurrentValue", GLib.Variant("s", "1")), send(path, PROPERTIES, "Get", "s", value)]
     for path in (widget.path, cell.path)]`
  const expected = [
    'UnknownMethod',
    'UnknownMethod',
    'UnknownProperty',
    'PropertyReadOnly',
    'InvalidArgs',
    'InvalidArgs',
  ]
  expect(outcomes).toEqual([expected, expected])
})

test('a call that names no interface gets an error', async () => {
  const errors = await py`
    messages = [Gio.DBusMessage.new_method_call(owner, node.path, None, "GetRole") for node in (widget, cell)]
    [bus.send_message_with_reply_sync(message, 0, 20000, None)[0].get_error_name() for message in messages]`
  expect(errors).toEqual(Array(2).fill('org.freedesktop.DBus.Error.UnknownMethod'))
})

test('a part that has gone, or never was, answers every method but the one for its states', async () => {
  await run(() => discard(w))
  const outcome = await py`
    plain = {"i": 0, "u": 0, "b": False, "s": "", "(iiii)": (0, 0, 0, 0), "a((so)i(so)ib)": []}
    paths = [cell.path, re.sub(r"\d+$", "99999999999999999999", cell.path), re.sub(r"\d+$", "no/number", cell.path)]
    answers = [send(path, interface, member, "".join(types), *(plain[each] for each in types))
               for path in paths for _, interface, member, types in calls if member != "GetState"]
    answers += [send(path, PROPERTIES, "GetAll", "s", interface) for path in paths for interface in {call[1] for call in calls}]
    [[each for each in answers if isinstance(each, str)], [send(path, "org.a11y.atspi.Accessible", "GetState") for path in paths]]`
  expect(outcome).toEqual([[], Array(3).fill('UnknownObject')])
})

test('every call that is queued while its widget is destroyed gets a reply', async () => {
  await run(() => {
    const box = w.getParent()
    globalThis.rounds = 0
    const replace = () => {
      rounds++
      discard(w)
      box.prepend((w = makeSubject(replace)))
      gc()
    }
    replace()
  })
  const lost = await py`
    box = find("Alive").parent
    pending, failures = [0], []
    def note(_, result):
        pending[0] -= 1
        try:
            bus.call_finish(result)
        except GLib.Error as error:
            if not re.search(r"Error\.(Unknown|InvalidArgs)", error.message):
                failures.append(error.message)
    def queue(path, interface, member, body=None):
        pending[0] += 1
        bus.call(owner, path, interface, member, body, None, 0, 20000, None, note)

    for _ in range(15):
        [(_, top)] = call(box, "Accessible", "GetChildAtIndex", "i", 0)
        [(_, part)] = send(top, "org.a11y.atspi.Accessible", "GetChildAtIndex", "i", 0)
        for turn in range(3):
            for path in (top, part):
                for member in ("GetState", "GetChildren", "GetRelationSet", "GetInterfaces", "GetAttributes"):
                    queue(path, "org.a11y.atspi.Accessible", member)
            if turn == 0:
                queue(part, PROPERTIES, "Set", GLib.Variant("(ssv)", ("org.a11y.atspi.Value", "CurrentValue", GLib.Variant("d", 4))))
        until(lambda: pending[0] == 0, "every reply")
    failures`
  expect([lost, await run(() => rounds)]).toEqual([[], 16])
})

test('an answer too large for the bus is an error, and the app stays on it', async () => {
  await run(() => show(drawn({ name: 'Huge', text: { get: 'x'.repeat(2 ** 26) } })))
  expect(
    await py`[send(find("Huge").path, "org.a11y.atspi.Text", "GetText", "ii", 0, end) for end in (-1, 2)]`,
  ).toEqual(['LimitsExceeded', ['xx']])
})
