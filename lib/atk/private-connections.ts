// A libatspi client talks to the bridge over a connection of its own, which the bridge shows to nobody. Each has a
// source in the main loop, which starts with the connection's address.
import { addon, type Address } from '../gobject/addon'
import { closure } from '../gobject/functions'
import { offsetOf, pointerSize, read } from '../gobject/memory'
import { bridgeConnection } from './bridge-connection'

/** Calls `onFound` with each such connection before its first message is handled, and perhaps again later. */
export function watchPrivateConnections(onFound: (connection: Address) => void): void {
  const [funcsOffset, size] = [
    offsetOf('GLib', 'Source', 'source_funcs'),
    offsetOf('GLib', 'Source', 'priv') + pointerSize,
  ]
  // The bus's connection, which comes first, shows which of libatspi's sources are of that kind.
  let kind = 0
  const look = (source: Address): boolean => {
    const [funcs, connection] = [read(source + funcsOffset, 'pointer'), read(source + size, 'pointer')]
    if (connection === bridgeConnection()) kind = funcs
    else if (funcs === kind) onFound(connection)
    return true
  }
  addon.watchSources('/libatspi.so', closure('bool=1 (pointer)', 'The search for connections', look))
}
