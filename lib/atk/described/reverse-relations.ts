// A stock widget answers from its own relation set, so the reverse of a relation to it has to be put there.
import Atk = require('#atk')
import type { AccessibleNode } from '../../description/node'
import { isToolkitObject } from '../../description/relation-index'
import { atkRelationNames, type RelationName, reverseRelations } from '../../description/relations'
import { hostOf, peerOf } from './described'

type Entry = [holder: Atk.Object, type: Atk.RelationType]

/** Only those that were not there already, since the rest are the app's own. */
const added = new WeakMap<AccessibleNode, Entry[]>()

/** Call when a node's relations have changed, or it has gone. */
export function mirrorRelations(node: AccessibleNode): void {
  if (node.isTransient) return
  for (const [holder, type] of added.get(node) ?? []) holder.removeRelationship(type, peerOf(node))
  const entries: Entry[] = []
  for (const [name, targets] of Object.entries(node.snapshot?.relations ?? {})) {
    const reverse = reverseRelations.get(name as RelationName)
    if (!reverse) continue
    const type = Atk.relationTypeForName(atkRelationNames[reverse])
    for (const target of targets.filter(isToolkitObject)) {
      const holder = hostOf(node).accessibleOf(target) as Atk.Object | null | undefined
      if (holder?.addRelationship(type, peerOf(node))) entries.push([holder, type])
    }
  }
  if (entries.length > 0) added.set(node, entries)
  else added.delete(node)
}
