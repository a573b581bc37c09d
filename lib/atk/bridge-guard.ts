// A few calls end the process inside the AT-SPI bridge, or get an old answer, whatever a provider does. This meets
// them first, on the bus and on each client's private connection.
import type { Address } from '../gobject/addon'
import { closure, lazy } from '../gobject/functions'
import { typeNamed } from '../gobject/signature'
import { bridgeConnection, dbusFunction, newCursor, sendMessage } from './bridge-connection'
import { guardPlugs } from './plug-guard'
import { watchPrivateConnections } from './private-connections'
import { freshenStoredAnswers, mayHaveStaleAnswers } from './stored-answers'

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
const readString = dbusFunction<(cursor: Uint8Array) => string>(
  'message_iter_get_basic',
  'void (pointer, out string)',
)
const pathOf = dbusFunction<(message: Address) => string | null>('message_get_path', 'string (pointer)')
const newDataSlot = dbusFunction<(unset: number) => [boolean, number]>(
  'connection_allocate_data_slot',
  'bool (inout int)',
)
const dataOf = dbusFunction<(connection: Address, slot: number) => Address>(
  'connection_get_data',
  'pointer (pointer, int)',
)
const setData = dbusFunction<(connection: Address, slot: number, data: Address, free: null) => boolean>(
  'connection_set_data',
  'bool (pointer, int, pointer, pointer)',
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

const propertyCursor = newCursor()

function asksForStoredAnswer(message: Address, member: string | null): boolean {
  if ((member !== 'Get' && member !== 'GetAll') || !mayHaveStaleAnswers()) return false
  if (member === 'GetAll') return true
  if (signatureOf(message) !== 'ss' || !startReading(message, propertyCursor)) return false
  advance(propertyCursor)
  return ['AccessibleId', 'HelpText'].includes(readString(propertyCursor))
}

let isListing = false

function filter(connection: Address, message: Address): number {
  const member = memberOf(message)
  if (member === 'Embedded') guardPlugs()
  if (asksForStoredAnswer(message, member)) freshenStoredAnswers(pathOf(message) ?? '')
  isListing = member === 'GetChildren'
  if (isListing) queueMicrotask(() => (isListing = false))
  if (member !== 'GetStringAtOffset' || !wouldAbort(message)) return notHandled
  sendMessage(
    newError(message, 'org.freedesktop.DBus.Error.InvalidArgs', 'The granularity is not known'),
    connection,
  )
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

const cFilter = lazy(() => closure(`int=${notHandled} (pointer, pointer)`, 'The bus filter', filter))
const markSlot = lazy(() => newDataSlot(-1)[1])

function guard(connection: Address): boolean {
  if (dataOf(connection, markSlot())) return true
  return setData(connection, markSlot(), 1, null) && addFilter(connection, cFilter(), null, null)
}

function install(): boolean {
  watchPrivateConnections(guard)
  return guard(bridgeConnection())
}

let isGuarded = false

/** Does nothing until the bridge has connected, which is when it registers this type. */
export function guardBridge(): void {
  isGuarded ||= typeNamed('SpiRegister') !== 0 && install()
}
