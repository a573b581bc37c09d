// Sends and answers messages on a GDBusConnection that a toolkit has opened and also uses.
import type { IncomingCall, Message, Reply, Transport } from '../common/transport'
import { addon, type Address } from './addon'
import { cFunction } from './functions'
import { getData } from './lifetime'

const uniqueNameOf = cFunction<(connection: Address) => string>(
  'Gio',
  'g_dbus_connection_get_unique_name',
  'string (pointer)',
)

class QueuedCall implements IncomingCall {
  readonly interface: string

  constructor(
    private readonly bus: Address,
    /** The call's message, or 0 once the call has been answered and the message freed. */
    private message: Address,
    readonly path: string,
    interfaceName: string,
    readonly member: string,
    readonly signature: string,
    readonly values: readonly unknown[] | null,
  ) {
    this.interface = interfaceName
  }

  reply(signature: string, values: readonly unknown[]): void {
    if (this.message) addon.busReply(this.bus, this.message, signature, values)
    this.message = 0
  }

  fail(errorName: string, text: string): void {
    if (this.message) addon.busFail(this.bus, this.message, errorName, text)
    this.message = 0
  }
}

/** Takes the calls to every path that starts with `prefix`, for as long as the process lasts. */
export class SharedConnection implements Transport {
  readonly name: string
  /** The addon's side. */
  readonly bus: Address

  constructor(
    private readonly connection: Address,
    prefix: string,
    onCall: (call: IncomingCall) => void,
  ) {
    this.name = uniqueNameOf(connection)
    this.bus = addon.busOpen(connection, prefix, (call, path, interfaceName, member, signature, values) =>
      onCall(new QueuedCall(this.bus, call, path, interfaceName, member, signature, values)),
    )
  }

  /** Whether another copy of the package filters the connection too. */
  get hasOtherCopy(): boolean {
    return getData(this.connection, 'gtk-access-filters') > 1
  }

  /** Takes clients' own connections at a new socket. Gives whether it could. */
  listen(file: string): boolean {
    return addon.busListen(this.bus, file)
  }

  claim(path: string, muted: readonly string[]): void {
    addon.busClaim(this.bus, path, muted.join(' '))
  }

  release(path: string): void {
    addon.busClaim(this.bus, path, null)
  }

  signal({ path, interface: name, member, signature, values }: Message): void {
    addon.busSignal(this.bus, path, name, member, signature, values)
  }

  call(destination: string, message: Message, onReply: (reply: Reply) => void): void {
    const { path, interface: name, member, signature, values } = message
    addon.busCall(this.bus, destination, path, name, member, signature, values, (errorName, type, answer) =>
      onReply({
        errorName: errorName || (answer ? '' : 'org.freedesktop.DBus.Error.LimitsExceeded'),
        signature: type,
        values: answer ?? [],
      }),
    )
  }
}
