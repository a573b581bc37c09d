import { noHost } from '../description/gone'
import { AccessibleTree } from '../description/tree'
import { busEvents } from './events'
import type { ServerHost } from './host'
import type { Server } from './server'

/** Shows clients a passing notification, which names the object at `path` as its parent but is not its child. */
export function showNotification(server: Server, path: string, message: string): void {
  const host: ServerHost = {
    ...noHost,
    server,
    path,
    ownStates: () => new Map(),
    defaultRole: () => undefined,
    defaultLayer: () => 'widget',
    isStandIn: () => false,
    realChildAt: () => -1,
    referenceToWidget: () => undefined,
  }
  const { root } = new AccessibleTree(host, undefined, 'An announcement', {})
  busEvents.state(
    root.createChild({ kind: 'child', index: -1 }, { role: 'notification', name: message }),
    'showing',
    true,
  )
}
