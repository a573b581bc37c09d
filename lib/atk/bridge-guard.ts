// Two calls end the process inside the AT-SPI bridge, whatever a provider answers. This meets them on the bus first.
// libatspi, whose private connections cannot be reached from here, never lists children that way.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { typeNamed } from '../gobject/signature'

const dbus = 'libdbus-1.so.3'
const bridgeConnection = cFunction<() => Address>('libatspi.so.0', 'atspi_get_a11y_bus', 'pointer ()')
const addFilter = cFunction<(connection: Address, filter: Address, data: null, free: null) => boolean>(
  dbus,
  'dbus_connection_add_filter',
  'bool (pointer, pointer, pointer, pointer)',
)
const memberOf = cFunction<(message: Address) => string | null>(
  dbus,
  'dbus_message_get_member',
  'string (pointer)',
)
const signatureOf = cFunction<(message: Address) => string>(
  dbus,
  'dbus_message_get_signature',
  'string (pointer)',
)
const startReading = cFunction<(message: Address, cursor: Uint8Array) => boolean>(
  dbus,
  'dbus_message_iter_init',
  'bool (pointer, pointer)',
)
const readWord = cFunction<(cursor: Uint8Array) => number>(
  dbus,
  'dbus_message_iter_get_basic',
  'void (pointer, out int)',
)
const advance = cFunction<(cursor: Uint8Array) => boolean>(dbus, 'dbus_message_iter_next', 'bool (pointer)')
const newError = cFunction<(message: Address, name: string, text: string) => Address>(
  dbus,
  'dbus_message_new_error',
  'pointer (pointer, string, string)',
)
const send = cFunction<(connection: Address, message: Address, serial: null) => boolean>(
  dbus,
  'dbus_connection_send',
  'bool (pointer, pointer, pointer)',
)
const release = cFunction<(message: Address) => void>(dbus, 'dbus_message_unref', 'void (pointer)')

const [handled, notHandled] = [0, 1]
const lastGranularity = 4

/** ATK answers a negative offset itself, and the bridge then aborts on a granularity that it does not know. */
function wouldAbort(message: Address): boolean {
  const cursor = new Uint8Array(128)
  if (!signatureOf(message).startsWith('iu') || !startReading(message, cursor)) return false
  const offset = readWord(cursor)
  advance(cursor)
  return offset < 0 && readWord(cursor) >>> 0 > lastGranularity
}

let isListing = false

function filter(connection: Address, message: Address): number {
  const member = memberOf(message)
  isListing = member === 'GetChildren'
  if (isListing) queueMicrotask(() => (isListing = false))
  if (member !== 'GetStringAtOffset' || !wouldAbort(message)) return notHandled
  const error = newError(message, 'org.freedesktop.DBus.Error.InvalidArgs', 'The granularity is not known')
  send(connection, error, null)
  release(error)
  return handled
}

/** As in newer bridges, which have this limit themselves. */
const maxListed = 65_536

/** A child count, or 0 if the bridge is about to put that many in one message and run out of memory. */
export function listable(count: unknown): unknown {
  if (!isListing) return count
  isListing = false
  return typeof count === 'number' && count > maxListed ? 0 : count
}

const install = lazy(() =>
  addFilter(
    bridgeConnection(),
    closure(`int=${notHandled} (pointer, pointer)`, 'The bus filter', filter),
    null,
    null,
  ),
)
let isGuarded = false

/** Does nothing until the bridge has connected, which is when it registers this type. */
export function guardBridge(): void {
  isGuarded ||= typeNamed('SpiRegister') !== 0 && install()
}
