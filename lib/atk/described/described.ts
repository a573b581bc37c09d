// What every described accessible has in common, and how its interfaces are layered on.
import type Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import type { ComponentSlots } from '../slots/component'
import type { ObjectSlots } from '../slots/object'
import type { AtkHost } from './host'

/** An accessible that answers from a node. */
export interface Described extends Atk.Object, ObjectSlots, ComponentSlots {
  /** `goneNode` once the object has left the tree. */
  readonly node: AccessibleNode
  /** Lets go of the node. */
  release(): void
  /** How many children the toolkit gives it. Parts come after them. */
  nativeChildCount(): number
  /** Its states before the description has its say. */
  nativeStates(): Atk.StateType[]
}

export type DescribedClass = new () => Described

/** Derives a class that serves one more of a description's keys. */
export type Feature = (Base: DescribedClass) => DescribedClass

export function hostOf(node: AccessibleNode): AtkHost {
  return node.tree.host as AtkHost
}

export function peerOf(node: AccessibleNode): Described
export function peerOf(node: AccessibleNode | undefined): Described | null
export function peerOf(node: AccessibleNode | undefined): Described | null {
  return node ? hostOf(node).peerOf(node) : null
}

const stored = new WeakMap<Described, Map<string, unknown>>()

/** Keeps what one of ATK's setters was given. It then wins over the description. */
export function store(peer: Described, key: string, value: unknown): void {
  stored.set(peer, (stored.get(peer) ?? new Map<string, unknown>()).set(key, value))
}

export function storedIn<Value>(peer: Described, key: string): Value | undefined {
  return (stored.get(peer)?.get(key) ?? undefined) as Value | undefined
}
