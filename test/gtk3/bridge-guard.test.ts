// Calls that the bridge would abort on, or answer from a stale copy in ATK.
import { expect, test } from 'vitest'
import { useApp } from '../support/app'

const { run, py } = useApp('gtk3')

test("an unknown granularity is refused on a client's private connection too", async () => {
  await run(() => void show(drawn({ role: 'textbox', name: 'Field', text: { get: 'abc' } })))
  await py`
    n = find('Field')
    (address,) = call(application(), 'Application', 'GetApplicationBusAddress')
    private = Gio.DBusConnection.new_for_address_sync(address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT)
    def ask(*args):
        return private.call_sync(None, n.path, 'org.a11y.atspi.Text', 'GetStringAtOffset', GLib.Variant('(iu)', args), None, 0, 20000).unpack()`
  await expect(py`ask(-1, 77)`).rejects.toThrow('The granularity is not known')
  expect(await py`ask(0, 1)`).toEqual(['abc', 0, 3])
})

test('a row that changed passed over gives its new id and help text at once', async () => {
  await run(() => {
    const at = (index) => ({
      role: 'option',
      name: `Row ${index}`,
      id: `${w.stage} ${index}`,
      helpText: w.stage,
    })
    show(
      (globalThis.w = drawn(
        { role: 'listbox', name: 'List', children: { count: 5000, at } },
        { stage: 'old' },
      )),
    )
  })
  // The rows that were read last are kept up to date anyway.
  await py`t = find('List').queryTable(); rows = [t.getAccessibleAt(row, 0) for row in range(1000, 1600)]`
  expect(await py`rows[100].get_accessible_id()`).toBe('old 1100')
  await run(() => changed(Object.assign(w, { stage: 'new' })))
  expect(await py`rows[101].get_accessible_id()`).toBe('new 1101')
  if (await run(() => Atk.getMinorVersion() >= 52))
    expect(
      await py`call(rows[102], 'org.freedesktop.DBus.Properties', 'Get', 'ss', 'org.a11y.atspi.Accessible', 'HelpText')`,
    ).toEqual(['new'])
})

test('a plug with no socket can be asked for its place once another has been embedded', async () => {
  const ask = () => run(() => [loose.getExtents(Atk.CoordType.SCREEN), loose.getSize()].length)
  await run(() => {
    ;[globalThis.embedded, globalThis.loose, globalThis.socket] = [
      Atk.Plug.new(),
      Atk.Plug.new(),
      Atk.Socket.new(),
    ]
    socket.embed(embedded.getId())
  })
  const isEmbedded = () => run(() => internal('gobject/lifetime').getData(embedded, 'dbus-plug-parent') !== 0)
  await expect.poll(isEmbedded).toBe(true)
  expect(await ask()).toBe(2)
})
