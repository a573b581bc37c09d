// The AT-SPI bridge's own connection to the bus, and the parts of libdbus that we use on it.
import type { Address } from '../gobject/addon'
import { type Callable, cFunction } from '../gobject/functions'
import { free, newArray, readArray } from '../gobject/memory'

export const dbusFunction = <Typed extends Callable>(name: string, signature: string): Typed =>
  cFunction<Typed>('libdbus-1.so.3', `dbus_${name}`, signature)

export const bridgeConnection = cFunction<() => Address>('libatspi.so.0', 'atspi_get_a11y_bus', 'pointer ()')

/** Room for a DBusMessageIter. */
export const newCursor = (): Uint8Array => new Uint8Array(128)

const send = dbusFunction<(connection: Address, message: Address, serial: null) => boolean>(
  'connection_send',
  'bool (pointer, pointer, pointer)',
)
const release = dbusFunction<(message: Address) => void>('message_unref', 'void (pointer)')

/** Takes over the message. */
export function sendMessage(message: Address, connection = bridgeConnection()): void {
  send(connection, message, null)
  release(message)
}

const newCall = dbusFunction<(to: string, path: string, iface: string, method: string) => Address>(
  'message_new_method_call',
  'pointer (string, string, string, string)',
)
const startWriting = dbusFunction<(message: Address, cursor: Uint8Array) => void>(
  'message_iter_init_append',
  'void (pointer, pointer)',
)
const openContainer = dbusFunction<
  (cursor: Uint8Array, type: number, signature: null, inner: Uint8Array) => boolean
>('message_iter_open_container', 'bool (pointer, int, pointer, pointer)')
const append = dbusFunction<(cursor: Uint8Array, type: number, value: Address) => boolean>(
  'message_iter_append_basic',
  'bool (pointer, int, pointer)',
)
const closeContainer = dbusFunction<(cursor: Uint8Array, inner: Uint8Array) => boolean>(
  'message_iter_close_container',
  'bool (pointer, pointer)',
)
const ownName = dbusFunction<(connection: Address) => string>('bus_get_unique_name', 'string (pointer)')
const flush = dbusFunction<(connection: Address) => void>('connection_flush', 'void (pointer)')

function appendString(cursor: Uint8Array, type: 's' | 'o', text: string): void {
  const cell = newArray('string', [text])
  append(cursor, type.charCodeAt(0), cell)
  for (const address of [...readArray(cell), cell]) free(address)
}

const rootPath = '/org/a11y/atspi/accessible/root'

/** Adds this process to the desktop's list of applications, or takes it off. */
export function tellRegistry(method: 'Embed' | 'Unembed'): void {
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

const newSignal = dbusFunction<(path: string, iface: string, name: string) => Address>(
  'message_new_signal',
  'pointer (string, string, string)',
)
const setDestination = dbusFunction<(message: Address, name: string) => boolean>(
  'message_set_destination',
  'bool (pointer, string)',
)
const askForBusId = dbusFunction<(connection: Address, error: null) => string | null>(
  'bus_get_id',
  'owned string (pointer, pointer)',
)

/** Has the bridge send every event, from when it next reads its messages. Only this process gets the signal. */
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
