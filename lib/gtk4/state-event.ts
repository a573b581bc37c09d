import type { Address } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { busAddressOf } from './bus-address'

const parseVariant = cFunction<(type: null, text: string, ...rest: null[]) => Address>(
  'GLib',
  'g_variant_parse',
  'pointer (pointer, string, pointer, pointer, pointer)',
)
const unrefVariant = cFunction<(variant: Address) => void>('GLib', 'g_variant_unref', 'void (pointer)')
const emitSignal = cFunction<
  (bus: Address, to: null, path: string, iface: string, name: string, body: Address, error: null) => boolean
>('Gio', 'g_dbus_connection_emit_signal', 'bool (pointer, pointer, string, string, string, pointer, pointer)')

/** Tells clients that a widget has gained or lost these AT-SPI states, if it is on the bus. */
export function sendStates(widget: Address, states: readonly string[], areSet: boolean): void {
  const address = busAddressOf(widget)
  if (!address) return
  for (const state of states) {
    const body = parseVariant(null, `("${state}", ${Number(areSet)}, 0, <"0">, @a{sv} {})`, null, null, null)
    emitSignal(
      address.connection,
      null,
      address.path,
      'org.a11y.atspi.Event.Object',
      'StateChanged',
      body,
      null,
    )
    unrefVariant(body)
  }
}
