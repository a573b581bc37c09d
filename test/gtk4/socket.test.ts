// A client may call the app at a socket of its own, where no daemon checks what it sends.
import { once } from 'node:events'
import { cpSync, existsSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeEach, expect, test } from 'vitest'
import { projectRoot, startApp } from '../support/app'
import { startBusFilter } from '../support/bus-filter'
import { useGtk4 } from './support'

const { run, py, current } = useGtk4()

beforeEach(async () => {
  await run(() => {
    const wait = () => (globalThis.inner = GLib.MainLoop.new(null, false)).run()
    const part = { role: 'button', name: 'Part', actions: [{ name: 'click', run: wait }] }
    const long = { role: 'label', name: 'x'.repeat(100_000) }
    globalThis.button = new Gtk.Button({ label: 'Stock' })
    globalThis.w = show(
      drawn({ role: 'group', name: 'Subject', children: [part, long] }),
      button,
      new Gtk.Label({ label: 'Words' }),
    )
  })
  await py`
    import os, random, socket, struct
    widget = find("Subject"); part = widget[0]; stock = find("Stock"); owner = widget.app.bus_name
    ACCESSIBLE, PROPERTIES = "org.a11y.atspi.Accessible", "org.freedesktop.DBus.Properties"
    address_of = lambda app: call(app, "Application", "GetApplicationBusAddress")[0]
    address = address_of(application()); file = address.removeprefix("unix:path=")
    direct = Gio.DBusConnection.new_for_address_sync(address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT)

    def send(connection, path, interface, member, signature="", *args):
        """The reply, or the error's name."""
        try:
            return connection.call_sync(owner, path, interface, member, GLib.Variant(f"({signature})", args), None, 0, 20000).unpack()
        except GLib.Error as error:
            return Gio.DBusError.get_remote_error(error) or error.message

    read_name = lambda node: send(direct, node.path, PROPERTIES, "Get", "ss", ACCESSIBLE, "Name")

    def blob(path, interface, member, body=None):
        message = Gio.DBusMessage.new_method_call(owner, path, interface, member)
        message.set_serial(1)
        if body is not None:
            message.set_body(body)
        return message.to_blob(0)

    def dial(handshake=b"\0AUTH EXTERNAL 30\r\nBEGIN\r\n"):
        raw = socket.socket(socket.AF_UNIX)
        raw.settimeout(20)
        raw.connect(file)
        raw.sendall(handshake)
        return raw

    def rest_of(raw):
        """All that comes until the app hangs up."""
        with raw:
            return b"".join(iter(lambda: raw.recv(1 << 20), b""))

    peers = lambda: open("/proc/net/unix").read().count(file) - 1`
})

test('libatspi connects, in a folder that is closed to others', async () => {
  expect(await py`direct.close_sync(); until(lambda: peers() == 1, "one peer")`).toBe(true)
  expect(await py`oct(os.stat(os.path.dirname(file)).st_mode & 0o777)`).toBe('0o700')
})

test('every object answers as it does on the bus, the first time and later', async () => {
  const [onBus, ...rounds] = await py`
    methods = ["GetAttributes", "GetIndexInParent", "GetRelationSet", "GetRole", "GetState", "Nothing"]
    questions = [(PROPERTIES, "Get", "ss", ACCESSIBLE, name) for name in ("Name", "Description", "ChildCount", "Parent", "Nothing")]
    questions += [(ACCESSIBLE, method) for method in methods]
    questions += [(ACCESSIBLE, "GetChildAtIndex", *body) for body in [("i", 0), ("s", ""), ()]]
    questions += [("org.freedesktop.DBus.Peer", "Ping"), ("org.a11y.atspi.Action", "GetName", "i", 0)]
    questions += [("org.a11y.atspi.Text", "GetText", "ii", 1, 3), (PROPERTIES, "Get", "ss", "org.a11y.atspi.Text", "CharacterCount")]
    questions += [(PROPERTIES, "Get", "ss", f"org.a11y.atspi.{interface}", name)
                  for interface in ("Accessible", "Action", "Text") for name in ("NActions", "CaretOffset", "Name")]
    paths = [node.path for node in (application(), application()[0], stock.parent, stock, find("Words"), widget, part)] + ["/nowhere"]
    [[send(each, path, *question) for path in paths for question in questions] for each in (bus, direct, direct)]`
  expect(onBus).toEqual(expect.arrayContaining([['Stock'], ['Part'], ['Subject'], ['or'], [5], []]))
  expect(rounds).toEqual([onBus, onBus])
})

test("GTK's cache leaves the described widget out here too", async () => {
  const listed = await py`
    [items] = send(direct, "/org/a11y/atspi/cache", "org.a11y.atspi.Cache", "GetItems")
    [node.path in [item[0][1] for item in items] for node in (stock, widget)]`
  expect(listed).toEqual([true, false])
})

test('a stock widget is read afresh each time, and refuses once it has gone', async () => {
  const read = () => py`[send(direct, stock.path, ACCESSIBLE, "GetIndexInParent"), read_name(stock)]`
  expect(await read()).toEqual([[1], ['Stock']])
  await run(() => {
    button.setLabel('Renamed')
    button.getParent().reorderChildAfter(button, null)
  })
  expect(await read()).toEqual([[0], ['Renamed']])
  await run(async () => {
    button.getParent().remove(button)
    globalThis.button = undefined
    await collect()
  })
  expect(await read()).toEqual(Array(2).fill('org.freedesktop.DBus.Error.UnknownMethod'))
})

test('calls are served while an action runs a loop, and its client may leave meanwhile', async () => {
  const outcome = await py`
    started = send(direct, part.path, "org.a11y.atspi.Action", "DoAction", "i", 0)
    names = [read_name(node) for node in (part, stock)]
    direct.close_sync()
    [started, names, call(part, "Accessible", "GetIndexInParent")]`
  expect(outcome).toEqual([[true], [['Part'], ['Stock']], [0]])
  await run(() => inner.quit())
})

test('a client that sends much and reads nothing holds no one up, and then gets every reply', async () => {
  const outcome = await py`
    name = GLib.Variant("(ss)", (ACCESSIBLE, "Name"))
    calls = blob(widget[1].path, PROPERTIES, "Get", name) + blob(stock.path, ACCESSIBLE, "GetRoleName")
    raw = dial()
    raw.sendall(calls * 100)
    meanwhile = read_name(part)
    stream = raw.makefile("rb")
    stream.readline()
    def next_reply():
        start = stream.read(16)
        return Gio.DBusMessage.new_from_blob(start + stream.read(Gio.DBusMessage.bytes_needed(start) - 16), 0)
    replies = collections.Counter(next_reply().get_signature() for _ in range(200))
    stream.close(); raw.close()
    [meanwhile, replies]`
  expect(outcome).toEqual([['Part'], { s: 100, v: 100 }])
})

test('a client that breaks the protocol is dropped', async () => {
  const heard = await py`
    opening = b"\0AUTH EXTERNAL 30\r\nBEGIN\r\n"
    huge = b"l\1\0\1" + struct.pack("<III", 2**32 - 1, 1, 2**32 - 1)
    broken = [b"AUTH", b"\0BEGIN\r\n", b"\0AUTH ANONYMOUS\r\nBEGIN\r\n", b"\0" + b"A" * 2000, opening + huge, opening + b"?" * 16]
    [rest_of(dial(each)).decode()[:2] for each in broken]`
  expect(heard).toEqual(['', '', 'RE', '', 'OK', 'OK'])
})

test('damaged messages leave the app whole, and on the bus', async () => {
  const outcome = await py`
    dice = random.Random(int(os.environ.get("DAMAGE_SEED", 1)))
    nested = GLib.Variant("(a{sv}aay(ii)g)", ({"a": GLib.Variant("(s)", ("b",))}, [b"c"], (1, 2), "i"))
    sound = [blob(node.path, *call) for node in (stock, widget, part) for call in [
        (PROPERTIES, "Get", GLib.Variant("(ss)", (ACCESSIBLE, "Name"))), (ACCESSIBLE, "GetState"), (ACCESSIBLE, "GetRole", nested)]]
    for _ in range(int(os.environ.get("DAMAGE_RUNS", 600))):
        damaged = bytearray(dice.choice(sound))
        for _ in range(dice.randint(1, 3)):
            damaged[dice.randrange(len(damaged))] = dice.choice([*range(10), 255, *b"aghosuv(){}./", dice.randrange(256)])
        raw = dial()
        raw.sendall(damaged)
        raw.shutdown(socket.SHUT_WR)
        rest_of(raw)
    [read_name(stock), call(part, "Accessible", "GetIndexInParent")]`
  expect(outcome).toEqual([['Stock'], [0]])
})

test('another user is dropped, even if the folder lets them in', async ({ skip }) => {
  skip(process.getuid() !== 0, 'needs root, to become another user')
  const heard = await py`
    import subprocess
    folder = os.path.dirname(file)
    os.chmod(folder, 0o755); os.chmod(file, 0o777)
    script = """if True:
        import os, socket, sys
        os.setuid(int(sys.argv[1])); raw = socket.socket(socket.AF_UNIX); raw.connect("socket")
        try: raw.sendall(b"\\0AUTH EXTERNAL 30\\r\\n"); print(raw.recv(2).decode())
        except ConnectionError: pass"""
    heard = [subprocess.check_output([sys.executable, "-c", script, user], cwd=folder, text=True).strip() for user in ("0", "65534")]
    os.chmod(folder, 0o700)
    heard`
  expect(heard).toEqual(['OK', ''])
})

/** Starts an app that shows a window before it describes anything, and gives it with the address that it offers. */
async function offerOf(env, describes = true) {
  const app = startApp(current.desktop, 'gtk4', env)
  await app.run((describes) => {
    show(new Gtk.Label({ label: 'Other' }))
    if (describes) drawn({ name: 'Not yet shown' })
  }, describes)
  const address = await py`
    address_of(until(lambda: next((each for each in pyatspi.Registry.getDesktop(0)
                                   if each.app.bus_name not in seen), None), "another app"))`
  return { app, address }
}

test('the socket is removed at exit, and is not offered where it cannot work or is of no use', async () => {
  const offers = []
  for (const [env, describes] of [
    [{}],
    [await startBusFilter(current.desktop)],
    [{ XDG_RUNTIME_DIR: '/proc' }],
    [{}, false],
  ]) {
    await py`drain(); seen = [each.app.bus_name for each in pyatspi.Registry.getDesktop(0)]`
    const { app, address } = await offerOf(env, describes)
    const folder = dirname(address.replace('unix:path=', ''))
    const existed = address && existsSync(folder)
    // libatspi asks only once, on GTK's first signal.
    if (address)
      await py`until(lambda: open("/proc/net/unix").read().count(${folder}) == 2, "libatspi to connect")`
    app.run(() => process.exit()).catch(() => undefined)
    await once(app.child, 'close')
    offers.push(address && [existed, existsSync(folder)])
  }
  expect(offers).toEqual([[true, false], '', '', ''])
})

// This comes last, since the app offers no socket to new clients afterwards.
test("a client of the socket reads another copy's widgets too", async ({ skip }) => {
  skip(process.env.GTK_ACCESS_TEST_APP_ENV !== undefined, 'both copies would load the one sanitized addon')
  const copy = join(current.desktop.env.HOME, 'copy')
  for (const each of ['package.json', 'dist', 'build/native/gtk_access.node'])
    cpSync(join(projectRoot, each), join(copy, each), { recursive: true })
  symlinkSync(join(projectRoot, 'node_modules'), join(copy, 'node_modules'))
  await run((copy) => {
    class Theirs extends Gtk.DrawingArea {}
    const children = [{ role: 'button', name: 'Their part' }]
    require(`${copy}/dist/gtk4`).makeAccessible(Theirs, { role: 'group', name: 'Theirs', children })
    button.getParent().append(new Theirs({ heightRequest: 20 }))
  }, copy)
  expect(await py`[[list(find("Theirs")) for _ in range(2)], address_of(application())]`).toEqual([
    [['Their part'], ['Their part']],
    '',
  ])
})
