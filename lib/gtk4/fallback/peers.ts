import type { Address } from '../../gobject/addon'
import type { Peer } from './peer'

/** Every described widget that is realised, and its parts. GTK's slots find their node through this. */
export const peers = new Map<Address, Peer>()
