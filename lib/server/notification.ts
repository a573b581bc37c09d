import { noHost } from '../description/gone'
import type { AccessibleNode } from '../description/node'
import { AccessibleTree } from '../description/tree'
import type { ServerHost } from './host'
import type { Server } from './server'

/** A passing notification, which names the object at `path` as its parent but is not its child. */
export function notificationAt(server: Server, path: string, message: string): AccessibleNode {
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
  return root.createChild({ kind: 'child', index: -1 }, { role: 'notification', name: message })
}
