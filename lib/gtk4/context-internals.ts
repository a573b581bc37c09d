// The only use of GTK's private structs, for what it has no function to do. Their layout is the same from 4.8
// to 4.18; on any other version this file does nothing.

import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { pointerSize, read, write, writeInts } from '../gobject/memory'
import { typeNamed } from '../gobject/signature'
import { typeName } from '../gobject/types'
import { withHandlersBlocked } from './block-handlers'
import { minorVersion } from './toolkit'
import { classOfInstance, gtkType, sizesOf, typeOfInstance } from './type-system'

export const isLayoutKnown = minorVersion >= 8 && minorVersion <= 18

const offsets = lazy(() => {
  const end = sizesOf(gtkType('at_context')).instance
  return {
    stateChangeSlot: sizesOf(typeNamed('GObject')).class,
    pendingMasks: end - pointerSize - 16,
    busPath: end + pointerSize,
    busConnection: end + 2 * pointerSize,
  }
})

const ignoreChange = lazy(() => closure('void ()', 'A silent change', () => undefined))

/** Changes a context without an update for clients or listeners. */
export function silently(context: Address, change: () => void): void {
  if (!isLayoutKnown) return change()
  const slot = classOfInstance(context) + offsets().stateChangeSlot
  const tellClients = read(slot, 'pointer')
  write(slot, 'pointer', ignoreChange())
  try {
    withHandlersBlocked(context, 'state-change', change)
  } finally {
    write(slot, 'pointer', tellClients)
  }
}

/** GTK saves up the changes to a context that no client has seen, and would send them as news with the next. */
export function forgetPending(context: Address): void {
  if (isLayoutKnown && context) writeInts(context + offsets().pendingMasks, [0, 0])
}

const parseVariant = cFunction<(type: null, text: string, ...rest: null[]) => Address>(
  'GLib',
  'g_variant_parse',
  'pointer (pointer, string, pointer, pointer, pointer)',
)
const unrefVariant = cFunction<(variant: Address) => void>('GLib', 'g_variant_unref', 'void (pointer)')
const emitSignal = cFunction<
  (bus: Address, to: null, path: Address, iface: string, name: string, body: Address, error: null) => boolean
>(
  'Gio',
  'g_dbus_connection_emit_signal',
  'bool (pointer, pointer, pointer, string, string, pointer, pointer)',
)

/** Sends an AT-SPI object event that GTK does not, from a context that is on the bus. A string must be valid Unicode. */
export function sendEvent(
  context: Address,
  name: 'StateChanged' | 'PropertyChange' | 'TextChanged' | 'Announcement',
  detail: string,
  number: number,
  data: string | number = 0,
  length = 0,
): void {
  if (!isLayoutKnown || !context || typeName(typeOfInstance(context)) !== 'GtkAtSpiContext') return
  const path = read(context + offsets().busPath, 'pointer')
  const bus = read(context + offsets().busConnection, 'pointer')
  if (!path || !bus) return
  // GVariant's text format reads JSON's strings.
  const value = typeof data === 'string' ? JSON.stringify(data) : `double ${data}`
  const body = parseVariant(
    null,
    `("${detail}", ${number}, ${length}, <${value}>, @a{sv} {})`,
    null,
    null,
    null,
  )
  emitSignal(bus, null, path, 'org.a11y.atspi.Event.Object', name, body, null)
  unrefVariant(body)
}
