import { derivedRelations } from './derived-relations'
import type { AccessibleNode } from './node'
import { readRelations, resolveTargets } from './readings'
import type { RelationName } from './relations'

/**
 * The author's relations, the reverse of those that lead here, and those that follow from the description where the
 * author gives none of that kind.
 */
export function relationsOf<Foreign>(
  node: AccessibleNode,
  foreign: (target: object) => Foreign | null | undefined,
): [RelationName, (AccessibleNode | Foreign)[]][] {
  const given = readRelations(node)
  const all = new Map<RelationName, Set<AccessibleNode | Foreign>>()
  const add = (name: RelationName, target: AccessibleNode | Foreign): unknown =>
    all.set(name, (all.get(name) ?? new Set<AccessibleNode | Foreign>()).add(target))
  for (const name of Object.keys(given) as RelationName[])
    for (const target of resolveTargets(node, name, given[name] ?? [], foreign)) add(name, target)
  for (const [name, source] of node.tree.relations.reversesOf(node)) add(name, source)
  for (const [name, targets] of derivedRelations(node)) {
    // An item has one parent.
    if (given[name] || (name === 'nodeChildOf' && all.has(name))) continue
    for (const target of targets) add(name, target)
  }
  return [...all].map(([name, targets]) => [name, [...targets]])
}
