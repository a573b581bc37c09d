// Guards against client calls that would crash ATK's AT-SPI bridge, log a critical or get a stale answer, whatever our
// slots do. A filter sees each call first, on the bus and on each client's private connection.
import type { Address } from '../../gobject/addon'
import { caller, cFunction, closure, lazy, typeNamed } from '../../gobject/functions'
import { whenIdle } from '../../gobject/idle'
import { getData } from '../../gobject/lifetime'
import { offsetOf, read, write } from '../../gobject/memory'
import { descendantsOf, peekClass, typeFromFunction, vtableOf } from '../../gobject/types'
import { bridgeConnection, dbus, newCursor, sendMessage, watchPrivateConnections } from './connection'
import { mayHaveStaleIdOrHelp, refreshIdAndHelp } from './id-and-help'

const addFilter = dbus('connection_add_filter', 'bool (pointer, pointer, pointer, pointer)')
const memberOf = dbus('message_get_member', 'string (pointer)')
const signatureOf = dbus<(message: Address) => string>('message_get_signature', 'string (pointer)')
const startReading = dbus('message_iter_init', 'bool (pointer, pointer)')
const readWord = dbus('message_iter_get_basic', 'void (pointer, out int)')
const readString = dbus<(cursor: Uint8Array) => string>(
  'message_iter_get_basic',
  'void (pointer, out string)',
)
const pathOf = dbus('message_get_path', 'string (pointer)')
const newDataSlot = dbus('connection_allocate_data_slot', 'bool (inout int)')
const dataOf = dbus('connection_get_data', 'pointer (pointer, int)')
const setData = dbus('connection_set_data', 'bool (pointer, int, pointer, pointer)')
const advance = dbus('message_iter_next', 'bool (pointer)')
const newError = dbus('message_new_error', 'pointer (pointer, string, string)')

const [handled, notHandled] = [0, 1]
const lastGranularity = 4

/**
 * Whether a GetStringAtOffset would abort the bridge: ATK answers a negative offset itself, and the bridge then aborts
 * on an unknown granularity.
 */
function wouldAbort(message: Address): boolean {
  const cursor = newCursor()
  if (!signatureOf(message).startsWith('iu') || !startReading(message, cursor)) return false
  const offset = readWord(cursor)
  advance(cursor)
  return offset < 0 && readWord(cursor) >>> 0 > lastGranularity
}

const propertyCursor = newCursor()

function asksForIdOrHelp(message: Address, member: string | null): boolean {
  if ((member !== 'Get' && member !== 'GetAll') || !mayHaveStaleIdOrHelp()) return false
  if (member === 'GetAll') return true
  if (signatureOf(message) !== 'ss' || !startReading(message, propertyCursor)) return false
  advance(propertyCursor)
  return ['AccessibleId', 'HelpText'].includes(readString(propertyCursor))
}

let isListing = false

function filter(connection: Address, message: Address): number {
  const member = memberOf(message)
  if (member === 'Embedded') guardPlugs()
  if (asksForIdOrHelp(message, member)) refreshIdAndHelp(pathOf(message) ?? '')
  isListing = member === 'GetChildren'
  if (isListing) queueMicrotask(() => (isListing = false))
  if (member !== 'GetStringAtOffset' || !wouldAbort(message)) return notHandled
  sendMessage(
    newError(message, 'org.freedesktop.DBus.Error.InvalidArgs', 'The granularity is not known'),
    connection,
  )
  return handled
}

/** The most children that go in one message. Newer bridges have this limit themselves. */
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

/** Installs the filter. This does nothing until the bridge has connected, which is when it registers `SpiRegister`. */
export function guardBridge(): void {
  isGuarded ||= typeNamed('SpiRegister') !== 0 && install()
}

const placeSignatures = {
  get_extents: 'void (pointer, pointer, pointer, pointer, pointer, int)',
  get_position: 'void (pointer, pointer, pointer, int)',
  get_size: 'void (pointer, pointer, pointer)',
}

const choosers = new Set<Address>()

function chooseBySocket(signature: string, embedded: Address, loose: Address): Address {
  const choose = (plug: Address, ...rest: unknown[]): unknown =>
    caller(signature)(getData(plug, 'dbus-plug-parent') ? embedded : loose, plug, ...rest)
  const made = closure(signature, "A plug's place", choose)
  choosers.add(made)
  return made
}

/**
 * Keeps other plugs safe while the bridge embeds one; call it just before. The bridge gives the plug's whole class
 * functions that ask a socket for the plug's place, and they crash for a plug that has no socket.
 */
function guardPlugs(): void {
  const [plug, component] = [
    typeFromFunction('Atk', 'atk_plug_get_type'),
    typeFromFunction('Atk', 'atk_component_get_type'),
  ]
  for (const type of [plug, ...descendantsOf(plug)].filter((each) => peekClass(each))) {
    for (const [name, signature] of Object.entries(placeSignatures)) {
      const slot = vtableOf(type, component) + offsetOf('Atk', 'ComponentIface', name)
      const before = read(slot, 'pointer')
      whenIdle(() => {
        const now = read(slot, 'pointer')
        if (now !== before && !choosers.has(now))
          write(slot, 'pointer', choosers.has(before) ? before : chooseBySocket(signature, now, before))
      })
    }
  }
}

const critical = 1 << 3
const mistake =
  /^atk_(text_get_range_extents: assertion 'start_offset >= 0|table_(ref_at|get_index_at): assertion '(row|column) >= 0')/

const setHandler = cFunction('GLib', 'g_log_set_handler', 'uint (string, int, pointer, pointer)')
const logAsUsual = cFunction('GLib', 'g_log_default_handler', 'void (string, int, string, pointer)')

function filterLog(domain: string, level: number, message: string): void {
  if (!mistake.test(message)) logAsUsual(domain, level, message, null)
}

/**
 * Drops the criticals that ATK logs for a few arguments that any client may send, and no other message. The app has
 * done nothing wrong, and the client gets an empty answer.
 */
export const quietenClientMistakes = lazy(() =>
  setHandler('Atk', critical, closure('void (string, int, string)', 'The log filter', filterLog), null),
)
