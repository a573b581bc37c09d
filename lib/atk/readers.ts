// What node-gtk cannot read from an accessible, or reads only as opaque objects.
import type Atk = require('#atk')
import { type AccessibleLike, demandAccessible } from './accessible'
import type { AttributeSet } from './structs/attributes'
import { callSlot } from './subclass/call-slot'

/** An accessible's attributes. */
export function attributesOf(accessible: AccessibleLike): AttributeSet {
  demandAccessible('attributesOf', accessible)
  return callSlot(accessible, 'object_getAttributes')
}

/** An accessible's states. */
export function statesOf(accessible: AccessibleLike): Atk.StateType[] {
  demandAccessible('statesOf', accessible)
  return callSlot(accessible, 'object_refStateSet')
}

/** An accessible's relations: the targets of each type that it has. */
export function relationsOf(accessible: AccessibleLike): Map<Atk.RelationType, Atk.Object[]> {
  demandAccessible('relationsOf', accessible)
  return new Map(
    callSlot(accessible, 'object_refRelationSet').map(({ type, targets }) => [type, targets as Atk.Object[]]),
  )
}

/** An accessible's children, each asked for only when the loop reaches it. */
export function childrenOf(accessible: AccessibleLike): IterableIterator<Atk.Object> {
  demandAccessible('childrenOf', accessible)
  return (function* () {
    for (let index = 0; index < accessible.getNAccessibleChildren(); index++) {
      const child = callSlot(accessible, 'object_refChild', index)
      if (child) yield child
    }
  })()
}
