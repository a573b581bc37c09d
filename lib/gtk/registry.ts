// Asks AT-SPI's registry who is listening. The calls block, since the answer decides which events are sent next.
import type { Address } from '../gobject/addon'
import { cLibrary, closure } from '../gobject/functions'
import { whenIdle } from '../gobject/idle'
import { unref } from '../gobject/lifetime'

const gio = cLibrary('libgio-2.0.so.0', 'g_')

const callSync = gio(
  'dbus_connection_call_sync',
  'pointer (pointer, string, string, string, string, pointer, pointer, int, int, pointer, pointer)',
)
const subscribe = gio(
  'dbus_connection_signal_subscribe',
  'uint (pointer, string, string, string, string, string, int, pointer, pointer, pointer)',
)
const uniqueNameOf = gio<(connection: Address) => string>(
  'dbus_connection_get_unique_name',
  'string (pointer)',
)
const sharedBus = gio('bus_get_sync', 'pointer (int, pointer, pointer)')
const connectTo = gio(
  'dbus_connection_new_for_address_sync',
  'pointer (string, int, pointer, pointer, pointer)',
)
const parse = gio('variant_parse', 'pointer (pointer, string, pointer, pointer, pointer)')
const typeOf = gio<(variant: Address) => string>('variant_get_type_string', 'string (pointer)')
const lengthOf = gio('variant_n_children', 'size (pointer)')
const childOf = gio('variant_get_child_value', 'pointer (pointer, size)')
const stringOf = gio<(variant: Address, length: null) => string>(
  'variant_get_string',
  'string (pointer, pointer)',
)
const numberOf = gio('variant_get_uint32', 'uint (pointer)')
const release = gio('variant_unref', 'void (pointer)')

/** Converts a GVariant of strings, numbers and containers to JavaScript, and frees it. */
function unpack(variant: Address): unknown {
  const type = typeOf(variant)
  let value: unknown
  if (type === 's') value = stringOf(variant, null)
  else if (type === 'u') value = numberOf(variant)
  else if (/^[(a]/.test(type))
    value = Array.from({ length: lengthOf(variant) }, (_, index) => unpack(childOf(variant, index)))
  release(variant)
  return value
}

const [sessionBus, asBusClient, noAutoStart, timeout] = [2, 9, 1, 1000]

/**
 * Calls a method on the interface that has the service's name. Gives its first output, or undefined after any error.
 */
function ask(connection: Address, [name, path]: Service, member: string, input?: string): unknown {
  const inputs = input ? parse(null, `('${input}',)`, null, null, null) : 0
  const reply = callSync(connection, name, path, name, member, inputs, null, noAutoStart, timeout, null, null)
  if (inputs) release(inputs)
  return reply ? (unpack(reply) as unknown[])[0] : undefined
}

type Service = [name: string, path: string]
const registry: Service = ['org.a11y.atspi.Registry', '/org/a11y/atspi/registry']
const daemon: Service = ['org.freedesktop.DBus', '/org/freedesktop/DBus']
const launcher: Service = ['org.a11y.Bus', '/org/a11y/bus']

export class Registry {
  /** Whether a proxy, such as Flatpak's, stands between the app and the bus. It may hide that a listener has come. */
  readonly isFiltered: boolean
  readonly later = whenIdle

  constructor(private readonly connection: Address) {
    this.isFiltered =
      ask(connection, daemon, 'GetConnectionUnixProcessID', uniqueNameOf(connection)) !== process.pid
  }

  registrations(): [client: string, event: string][] {
    const answer = ask(this.connection, registry, 'GetRegisteredEvents')
    return Array.isArray(answer) ? answer : []
  }

  onRegistration(listener: () => void): void {
    const [name] = registry
    const handler = closure('void ()', 'A listener to the registry', listener)
    for (const member of ['EventListenerRegistered', 'EventListenerDeregistered'])
      subscribe(this.connection, name, name, member, null, null, 0, handler, null, null)
  }
}

function busAddress(): unknown {
  if (process.env.AT_SPI_BUS_ADDRESS) return process.env.AT_SPI_BUS_ADDRESS
  const session = sharedBus(sessionBus, null, null)
  if (!session) return undefined
  const address = ask(session, launcher, 'GetAddress')
  unref(session)
  return address
}

/** Opens a connection that lasts as long as the process, for when the toolkit's cannot be shared. */
export function connectToRegistry(): Registry | undefined {
  const address = busAddress()
  const connection = typeof address === 'string' && connectTo(address, asBusClient, null, null, null)
  return connection ? new Registry(connection) : undefined
}
