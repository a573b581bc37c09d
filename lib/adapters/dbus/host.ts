// What the server needs from the widget that a tree is attached to.
import type { ClientState } from '../../description/queries/states'
import type { Layer } from '../../description/schema/description'
import type { Point } from '../../description/schema/fields'
import type { Role } from '../../description/schema/roles'
import { type Host, noHost } from '../../description/tree/host'
import type { AccessibleNode } from '../../description/tree/node'
import { AccessibleTree } from '../../description/tree/tree'
import type { Reference } from '../../protocol/reference'
import type { Server } from './server'

export interface ServerHost extends Host {
  readonly server: Server
  /** Where the toolkit put the widget on the bus. */
  readonly path: string
  /** The states that the widget really has or lacks, whatever its toolkit reports to clients. */
  ownStates(): ReadonlyMap<ClientState, boolean>
  /** A better role than the toolkit's, for a description that has none. */
  defaultRole(): Role | undefined
  defaultLayer(): Layer
  /** Whether the toolkit made this name up for want of a real one. */
  isMadeUpName(name: string): boolean
  /** The index of the topmost real child at a point, or -1. */
  realChildAt(point: Point): number
  /** Where a relation's target is: null for a widget that is not on the bus, and undefined for any other object. */
  referenceToWidget(target: object): Reference | null | undefined
}

/** The host of a node's tree. The node must not have gone. */
export function hostOf(node: AccessibleNode): ServerHost {
  return node.tree.host as ServerHost
}

/** Whether the node is a widget, for which its toolkit has answers too. */
export function isWidget(node: AccessibleNode): boolean {
  return !node.parent && !node.defunct
}

/** Makes a short-lived notification, which names the object at `path` as its parent but is not its child. */
export function notificationAt(server: Server, path: string, message: string): AccessibleNode {
  const host: ServerHost = {
    ...noHost,
    server,
    path,
    ownStates: () => new Map(),
    defaultRole: () => undefined,
    defaultLayer: () => 'widget',
    isMadeUpName: () => false,
    realChildAt: () => -1,
    referenceToWidget: () => undefined,
  }
  const { root } = new AccessibleTree(host, undefined, 'An announcement', {})
  return root.createChild({ kind: 'child', index: -1 }, { role: 'notification', name: message })
}
