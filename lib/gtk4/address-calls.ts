// Hears a client ask for the app's own socket. This must load before GTK joins the bus, so it imports little.
import { addon, type Address } from '../gobject/addon'

/** Gives the addon's bus that is to answer on a connection, or 0 to keep the client on the daemon's bus. */
type FindBus = (connection: Address) => Address

let findBus: FindBus | undefined

addon.busWatch((connection) => findBus?.(connection) ?? 0)

/** Until this is called no socket is offered, so an app that describes nothing is served as GTK serves it. */
export function onAddressCall(find: FindBus): void {
  findBus = find
}
