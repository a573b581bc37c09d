import Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import { readAttributes, readRelations, resolveTargets } from '../../description/readings'
import { atkRelationNames, type RelationName } from '../../description/relations'
import { needsXmlRole } from '../../description/roles'
import { maxInt } from '../../common/rules'
import { readStates } from '../../description/state-reading'
import { readValue, readValueText } from '../../description/value'
import { type AccessibleLike, isAccessible } from '../accessible'
import type { AttributeSet } from '../structs/attributes'
import type { RelationEntry } from '../structs/relations'
import { type Described, type Feature, hostOf, peerOf } from './described'
import { roleOf } from './identity'
import { toAtkStates } from './states'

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

/** Facts that ATK has no slot for, under the names that browsers use. */
function impliedAttributes(node: AccessibleNode): AttributeSet {
  const attributes: AttributeSet = {}
  const role = roleOf(node)
  if (role && needsXmlRole(role)) attributes['xml-roles'] = role
  const valueText = node.description.value && readValueText(node, readValue(node))
  if (valueText) attributes.valuetext = valueText
  const invalid = node.snapshot?.states.invalid
  if (typeof invalid === 'string') attributes.invalid = invalid
  return attributes
}

function relationsOf(node: AccessibleNode): RelationEntry[] {
  return (Object.entries(readRelations(node)) as [RelationName, (string | object)[]][]).map(
    ([name, targets]) => ({
      type: Atk.relationTypeForName(atkRelationNames[name]),
      targets: resolveTargets(node, name, targets, (target) => hostOf(node).accessibleOf(target)).map(
        (target) => (isAccessible(target) ? target : peerOf(target as AccessibleNode)),
      ),
    }),
  )
}

export const withObject: Feature = (Base) =>
  class DescribedObject extends Base {
    override object_getNChildren(): number {
      return Math.min(maxInt, this.nativeChildCount() + (this.node.children?.count() ?? 0))
    }

    override object_refChild(index: number): AccessibleLike | null {
      const first = this.nativeChildCount()
      return index < first ? super.object_refChild(index) : peerOf(this.node.children?.at(index - first))
    }

    override object_refStateSet(): Atk.StateType[] {
      const { node } = this
      const { FOCUSED, MANAGES_DESCENDANTS, TRANSIENT } = Atk.StateType
      if (node.defunct) return this.nativeStates()
      const states = toAtkStates(node, readStates(node), this.nativeStates())
      if (node.tree.focused === node) states.add(FOCUSED)
      else states.delete(FOCUSED)
      if (node.children?.isLazy && this !== unmanaged) states.add(MANAGES_DESCENDANTS)
      if (node.parent?.children?.isLazy) states.add(TRANSIENT)
      return [...states]
    }

    override object_refRelationSet(): RelationEntry[] {
      return [...super.object_refRelationSet(), ...relationsOf(this.node)]
    }

    override object_getAttributes(): AttributeSet {
      const { node } = this
      return { ...super.object_getAttributes(), ...impliedAttributes(node), ...readAttributes(node) }
    }

    override object_getObjectLocale(): string | null {
      return this.node.locale() ?? super.object_getObjectLocale()
    }
  }
