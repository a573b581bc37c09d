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

const rootPath = '/org/a11y/atspi/accessible/root'

/** Adds this process to the desktop's list of applications, or takes it off. */
export function tellRegistry(method: 'Embed' | 'Unembed'): void {
  const message = newCall('org.a11y.atspi.Registry', rootPath, 'org.a11y.atspi.Socket', method)
  const [cursor, reference] = [newCursor(), newCursor()]
  startWriting(message, cursor)
  openContainer(cursor, 'r'.charCodeAt(0), null, reference)
  for (const [type, text] of Object.entries({ s: ownName(bridgeConnection()), o: rootPath })) {
    const cell = newArray('string', [text])
    append(reference, type.charCodeAt(0), cell)
    for (const address of [...readArray(cell), cell]) free(address)
  }
  closeContainer(cursor, reference)
  sendMessage(message)
  flush(bridgeConnection())
}
