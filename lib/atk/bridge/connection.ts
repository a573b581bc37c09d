// The connections of ATK's AT-SPI bridge, and the parts of libdbus that we use on them.
import { addon, type Address } from '../../gobject/addon'
import { cFunction, cLibrary, closure } from '../../gobject/functions'
import { free, newArray, offsetOf, pointerSize, read, readArray } from '../../gobject/memory'

export const dbus = cLibrary('libdbus-1.so.3', 'dbus_')
export const bridgeConnection = cFunction('libatspi.so.0', 'atspi_get_a11y_bus', 'pointer ()')

/** Makes room for a DBusMessageIter. */
export const newCursor = (): Uint8Array => new Uint8Array(128)

const send = dbus('connection_send', 'bool (pointer, pointer, pointer)')
const release = dbus('message_unref', 'void (pointer)')

/** Sends a message, and frees it. */
export function sendMessage(message: Address, connection = bridgeConnection()): void {
  send(connection, message, null)
  release(message)
}

const newCall = dbus('message_new_method_call', 'pointer (string, string, string, string)')
const startWriting = dbus('message_iter_init_append', 'void (pointer, pointer)')
const openContainer = dbus('message_iter_open_container', 'bool (pointer, int, pointer, pointer)')
const append = dbus('message_iter_append_basic', 'bool (pointer, int, pointer)')
const closeContainer = dbus('message_iter_close_container', 'bool (pointer, pointer)')
const ownName = dbus<(connection: Address) => string>('bus_get_unique_name', 'string (pointer)')
const flush = dbus('connection_flush', 'void (pointer)')

function appendString(cursor: Uint8Array, type: 's' | 'o', text: string): void {
  const cell = newArray('string', [text])
  append(cursor, type.charCodeAt(0), cell)
  for (const address of [...readArray(cell), cell]) free(address)
}

const rootPath = '/org/a11y/atspi/accessible/root'

/** Adds this process to the desktop's list of applications, or takes it off. */
export function callRegistry(method: 'Embed' | 'Unembed'): void {
  const message = newCall('org.a11y.atspi.Registry', rootPath, 'org.a11y.atspi.Socket', method)
  const [cursor, reference] = [newCursor(), newCursor()]
  startWriting(message, cursor)
  openContainer(cursor, 'r'.charCodeAt(0), null, reference)
  appendString(reference, 's', ownName(bridgeConnection()))
  appendString(reference, 'o', rootPath)
  closeContainer(cursor, reference)
  sendMessage(message)
  flush(bridgeConnection())
}

const newSignal = dbus('message_new_signal', 'pointer (string, string, string)')
const setDestination = dbus('message_set_destination', 'bool (pointer, string)')
const askForBusId = dbus('bus_get_id', 'owned string (pointer, pointer)')

/**
 * Makes the bridge send every event, from when it next reads its messages, by signalling a listener to this process
 * alone.
 */
export function listenToEverything(): void {
  const name = ownName(bridgeConnection())
  const message = newSignal('/org/a11y/atspi/registry', 'org.a11y.atspi.Registry', 'EventListenerRegistered')
  const cursor = newCursor()
  setDestination(message, name)
  startWriting(message, cursor)
  for (const text of [name, '']) appendString(cursor, 's', text)
  sendMessage(message)
  // The signal has come back by the time that this is answered.
  askForBusId(bridgeConnection(), null)
}

/**
 * Calls `onFound` with each libatspi client's private connection to the bridge, before its first message is handled and
 * perhaps again later. The bridge does not list them, but each has a source in the main loop that starts with its
 * address.
 */
export function watchPrivateConnections(onFound: (connection: Address) => void): void {
  const [funcsOffset, size] = [
    offsetOf('GLib', 'Source', 'source_funcs'),
    offsetOf('GLib', 'Source', 'priv') + pointerSize,
  ]
  // The bus's connection, which comes first, shows which of libatspi's sources are of that kind.
  let kind = 0
  const look = (source: Address): boolean => {
    const [funcs, connection] = [read(source + funcsOffset, 'pointer'), read(source + size, 'pointer')]
    if (connection === bridgeConnection()) kind = funcs
    else if (funcs === kind) onFound(connection)
    return true
  }
  addon.watchSources('/libatspi.so', closure('bool=1 (pointer)', 'The search for connections', look))
}
