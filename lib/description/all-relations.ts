import { derivedRelations } from './derived-relations'
import type { AccessibleNode } from './node'
import { readRelations, resolveTargets } from './readings'
import type { RelationName } from './relations'

/** The author's relations, and those that follow from the description where the author gives none of that kind. */
export function relationsOf<Foreign>(
  node: AccessibleNode,
  foreign: (target: object) => Foreign | null | undefined,
): [RelationName, (AccessibleNode | Foreign)[]][] {
  const given = readRelations(node)
  const names = Object.keys(given) as RelationName[]
  return [
    ...names.map((name): [RelationName, (AccessibleNode | Foreign)[]] => [
      name,
      resolveTargets(node, name, given[name] ?? [], foreign),
    ]),
    ...derivedRelations(node).filter(([name, targets]) => !given[name] && targets.length > 0),
  ]
}
