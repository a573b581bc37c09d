import Atk = require('#atk')
import { relationsOf } from '../../description/all-relations'
import { currentStates } from '../../description/client-states'
import { attributesOf } from '../../description/identity'
import { childCount, partAt, toRealIndex } from '../../description/indexes'
import type { AccessibleNode } from '../../description/node'
import { atkRelationNames } from '../../description/relations'
import { type AccessibleLike, isAccessible } from '../accessible'
import { unguarded } from '../slots/guards'
import type { AttributeSet } from '../structs/attributes'
import type { RelationEntry } from '../structs/relations'
import { type Described, type Feature, hostOf, peerOf } from './described'
import { toAtkState } from './states'

let unmanaged: Described | undefined

/** The bridge drops `children-changed` from an object that manages its descendants, so it is hidden from `emit`. */
export function asUnmanaged(peer: Described, emit: () => void): void {
  unmanaged = peer
  try {
    emit()
  } finally {
    unmanaged = undefined
  }
}

function relationEntries(node: AccessibleNode): RelationEntry[] {
  return relationsOf(node, (target) => hostOf(node).accessibleOf(target)).map(([name, targets]) => ({
    type: Atk.relationTypeForName(atkRelationNames[name]),
    targets: targets.map((target) => (isAccessible(target) ? target : peerOf(target as AccessibleNode))),
  }))
}

export const withObject: Feature = (Base) =>
  class DescribedObject extends Base {
    // A long collection answers for more children than it counts.
    static readonly [unguarded] = ['object_refChild']

    override object_getNChildren(): number {
      return this.node.defunct ? this.nativeChildCount() : childCount(this.node)
    }

    override object_refChild(index: number): AccessibleLike | null {
      const real = this.node.defunct ? index : toRealIndex(this.node, index)
      const isReal = real >= 0 && real < this.nativeChildCount()
      return isReal ? super.object_refChild(real) : peerOf(partAt(this.node, index))
    }

    override object_refStateSet(): Atk.StateType[] {
      if (this.node.defunct) return this.nativeStates()
      const states = currentStates(this.node, this.nativeStates(), toAtkState)
      if (this === unmanaged) states.delete(Atk.StateType.MANAGES_DESCENDANTS)
      return [...states]
    }

    override object_refRelationSet(): RelationEntry[] {
      return [...super.object_refRelationSet(), ...relationEntries(this.node)]
    }

    override object_getAttributes(): AttributeSet {
      return { ...super.object_getAttributes(), ...attributesOf(this.node) }
    }

    override object_getObjectLocale(): string | null {
      return this.node.locale() ?? super.object_getObjectLocale()
    }
  }
