import type { Accessible } from '../../../atspi/accessible'
import { optional } from '../../../atspi/errors'
import type { Rule } from '../rule'

const longestClimb = 500

/** A hidden label is not in the tree, and still does its job, so long as it belongs to something that is. */
async function isAttached(target: Accessible, ids: ReadonlySet<string>): Promise<boolean> {
  if (ids.has(target.id)) return true
  // A target in an app that has quit is as gone as a defunct one.
  if ((await target.states().catch(() => ['defunct'])).includes('defunct')) return false
  let node: Accessible | null | undefined = target
  for (let steps = 0; node && steps < longestClimb; steps++) {
    if (ids.has(node.id)) return true
    node = await optional(node.parent())
  }
  return false
}

/** A relation that leads nowhere, so that the label or error message that it promises is never spoken. */
export const danglingRelation: Rule = async (node, { ids }) => {
  const broken: string[] = []
  for (const [relation, targets] of Object.entries(await node.accessible.relations())) {
    const attached = await Promise.all(targets.map((target) => isAttached(target, ids)))
    if (targets.length === 0 || attached.includes(false)) broken.push(relation)
  }
  if (broken.length === 0) return undefined
  return (
    `Its ${broken.join(' and ')} relation points to a node that is gone or is in no window. Add the target to ` +
    'the window, or remove the relation when the target goes.'
  )
}
