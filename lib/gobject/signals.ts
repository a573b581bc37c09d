import { watchRejection } from '../common/faults'
import { subscription, type Subscription } from '../common/listeners'
import { addon, type Address, reportFailure } from './addon'
import { cFunction, closure } from './functions'

const connectData = cFunction<
  (object: object, name: string, handler: Address, data: number, destroy: null, flags: number) => number
>('GObject', 'g_signal_connect_data', 'size (GObject, string, pointer, pointer, pointer, int)')
const isConnected = cFunction<(object: object, id: number) => boolean>(
  'GObject',
  'g_signal_handler_is_connected',
  'bool (GObject, size)',
)
const disconnect = cFunction<(object: object, id: number) => void>(
  'GObject',
  'g_signal_handler_disconnect',
  'void (GObject, size)',
)

interface Connection {
  label: string
  handler: (...args: never[]) => unknown
}

// Held through the wrapper, so that a handler which refers to its object does not keep it alive.
const connections = new WeakMap<object, Map<number, Connection>>()
const dispatchers = new Map<string, Address>()
let lastKey = 0

function dispatch(this: object, ...args: unknown[]): void {
  const connection = connections.get(this)?.get(args.pop() as number)
  if (!connection) return
  try {
    watchRejection(connection.label, connection.handler(...(args as never[])))
  } catch (thrown) {
    reportFailure(thrown, connection.label)
  }
}

function dispatcherFor(parameters: readonly string[]): Address {
  const signature = `void (${['self', ...parameters, 'pointer'].join(', ')})`
  let dispatcher = dispatchers.get(signature)
  if (!dispatcher) dispatchers.set(signature, (dispatcher = closure(signature, 'A signal handler', dispatch)))
  return dispatcher
}

/**
 * Connects to a signal that exists and has no result. Unlike node-gtk's `on`, it carries pointers and
 * survives a handler that throws. `parameters` are the signal's C types, without the instance.
 */
export function connect(
  object: object,
  signal: string,
  parameters: readonly string[],
  handler: Connection['handler'],
  after = false,
): Subscription & { readonly id: number } {
  addon.adopt(object)
  const own = connections.get(object) ?? new Map<number, Connection>()
  const key = ++lastKey
  connections.set(object, own.set(key, { label: `A handler of ${signal}`, handler }))
  const id = connectData(object, signal, dispatcherFor(parameters), key, null, after ? 1 : 0)
  const { dispose } = subscription(() => {
    own.delete(key)
    if (isConnected(object, id)) disconnect(object, id)
  })
  return { id, dispose }
}
