// Two calls end the process inside the AT-SPI bridge, whatever a provider answers. This meets them on the bus first.
// libatspi, whose private connections cannot be reached from here, never lists children that way.
import type { Address } from '../gobject/addon'
import { closure } from '../gobject/functions'
import { typeNamed } from '../gobject/signature'
import { bridgeConnection, dbusFunction, newCursor, sendMessage } from './bridge-connection'

const addFilter = dbusFunction<(connection: Address, filter: Address, data: null, free: null) => boolean>(
  'connection_add_filter',
  'bool (pointer, pointer, pointer, pointer)',
)
const memberOf = dbusFunction<(message: Address) => string | null>('message_get_member', 'string (pointer)')
const signatureOf = dbusFunction<(message: Address) => string>('message_get_signature', 'string (pointer)')
const startReading = dbusFunction<(message: Address, cursor: Uint8Array) => boolean>(
  'message_iter_init',
  'bool (pointer, pointer)',
)
const readWord = dbusFunction<(cursor: Uint8Array) => number>(
  'message_iter_get_basic',
  'void (pointer, out int)',
)
const advance = dbusFunction<(cursor: Uint8Array) => boolean>('message_iter_next', 'bool (pointer)')
const newError = dbusFunction<(message: Address, name: string, text: string) => Address>(
  'message_new_error',
  'pointer (pointer, string, string)',
)

const [handled, notHandled] = [0, 1]
const lastGranularity = 4

/** ATK answers a negative offset itself, and the bridge then aborts on a granularity that it does not know. */
function wouldAbort(message: Address): boolean {
  const cursor = newCursor()
  if (!signatureOf(message).startsWith('iu') || !startReading(message, cursor)) return false
  const offset = readWord(cursor)
  advance(cursor)
  return offset < 0 && readWord(cursor) >>> 0 > lastGranularity
}

let isListing = false

function filter(_connection: Address, message: Address): number {
  const member = memberOf(message)
  isListing = member === 'GetChildren'
  if (isListing) queueMicrotask(() => (isListing = false))
  if (member !== 'GetStringAtOffset' || !wouldAbort(message)) return notHandled
  sendMessage(newError(message, 'org.freedesktop.DBus.Error.InvalidArgs', 'The granularity is not known'))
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

const install = (): boolean =>
  addFilter(
    bridgeConnection(),
    closure(`int=${notHandled} (pointer, pointer)`, 'The bus filter', filter),
    null,
    null,
  )
let isGuarded = false

/** Does nothing until the bridge has connected, which is when it registers this type. */
export function guardBridge(): void {
  isGuarded ||= typeNamed('SpiRegister') !== 0 && install()
}
