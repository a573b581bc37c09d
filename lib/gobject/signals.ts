// Connects to GObject signals, in ways that node-gtk's `on` cannot.
import { watchRejection } from '../common/faults'
import { subscription, type Subscription } from '../common/listeners'
import { addon, type Address, type GType, reportFailure } from './addon'
import { cFunction, closure, typeNamed } from './functions'
import { unsetValue, valueSize, withMemory } from './memory'
import { classOf, isA, typeOfInstance } from './types'

/** A signal's id, or 0 if the type has no such signal. */
export const lookUpSignal = cFunction('GObject', 'g_signal_lookup', 'uint (string, size)')
/** Connects a C function. Unlike `connect`, it suits an object that is still being constructed. */
export const connectByAddress = cFunction(
  'GObject',
  'g_signal_connect_data',
  'size (pointer, string, pointer, pointer, pointer, int)',
)
export const disconnectByAddress = cFunction('GObject', 'g_signal_handler_disconnect', 'void (pointer, size)')
const isConnected = cFunction('GObject', 'g_signal_handler_is_connected', 'bool (GObject, size)')
const disconnect = cFunction('GObject', 'g_signal_handler_disconnect', 'void (GObject, size)')

interface Connection {
  label: string
  handler: (...args: never[]) => unknown
}

// Handlers are held through the wrapper, so that one which refers to its object does not keep the object alive.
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
  const id = connectByAddress(object, signal, dispatcherFor(parameters), key, null, after ? 1 : 0)
  const { dispose } = subscription(() => {
    own.delete(key)
    if (isConnected(object, id)) disconnect(object, id)
  })
  return { id, dispose }
}

const findHandler = cFunction(
  'GObject',
  'g_signal_handler_find',
  'size (pointer, int, uint, uint, pointer, pointer, pointer)',
)
const block = cFunction('GObject', 'g_signal_handler_block', 'void (pointer, size)')
const unblock = cFunction('GObject', 'g_signal_handler_unblock', 'void (pointer, size)')
/** G_SIGNAL_MATCH_ID and G_SIGNAL_MATCH_UNBLOCKED. */
const unblockedOfSignal = 1 | 32

/** Runs `work` with every handler of one of the object's signals blocked. */
export function withHandlersBlocked(object: Address, name: string, work: () => void): void {
  const signal = lookUpSignal(name, typeOfInstance(object))
  const blocked: number[] = []
  for (let handler; (handler = findHandler(object, unblockedOfSignal, signal, 0, null, null, null));) {
    block(object, handler)
    blocked.push(handler)
  }
  try {
    work()
  } finally {
    for (const handler of blocked) unblock(object, handler)
  }
}

const initFromInstance = cFunction('GObject', 'g_value_init_from_instance', 'void (pointer, pointer)')
const emitValues = cFunction('GObject', 'g_signal_emitv', 'void (pointer, uint, uint, pointer)')

/** Emits an object's `event` signal, which the addon cannot: it has a result, and GTK 4's event is no GObject. */
export function emitEventSignal(object: Address, event: Address): void {
  withMemory(3 * valueSize, (values) => {
    const [argument, result] = [values + valueSize, values + 2 * valueSize]
    initFromInstance(values, object)
    initFromInstance(argument, event)
    addon.setValue(result, typeNamed('gboolean'), false)
    emitValues(values, lookUpSignal('event', typeOfInstance(object)), 0, result)
    for (const value of [values, argument]) unsetValue(value)
  })
}

const addEmissionHook = cFunction(
  'GObject',
  'g_signal_add_emission_hook',
  'size (uint, uint, pointer, pointer, pointer)',
)
const peekPointer = cFunction('GObject', 'g_value_peek_pointer', 'pointer (pointer)')

/**
 * Hears a signal on every object of a type, before any handler can stop it. After each `start`, `listener` runs until
 * it returns false. It can read those of the signal's arguments that are pointers. The object is at -1.
 */
export function emissionHook(
  type: GType,
  signal: string,
  label: string,
  listener: (argumentAt: (index: number) => Address) => boolean,
): { start(): void } {
  classOf(type)
  const hook = closure(
    'bool (pointer, uint, pointer, pointer)',
    label,
    (_hint: Address, _count: number, values: Address) => {
      const isOfType = isA(typeOfInstance(peekPointer(values)), type)
      return !isOfType || listener((index) => peekPointer(values + (index + 1) * valueSize))
    },
  )
  return { start: () => void addEmissionHook(lookUpSignal(signal, type), 0, hook, null, null) }
}
