import { oneOf, shown } from '../../../atspi/arguments'
import type { SnapshotNode } from '../../../atspi/snapshot-node'
import { allStates, type State } from '../../../atspi/states'
import { descendantsOf, type Query } from './query'

/** States that a node must have (`true`) or must lack (`false`). */
export type StateFilter = { readonly [state in State]?: boolean }

/** A node's states as a user meets them. GTK 3 leaves `checked` on a box that it shows as mixed. */
export function statesOf({ states }: SnapshotNode): readonly State[] {
  return states.includes('mixed') ? states.filter((state) => !['checked', 'pressed'].includes(state)) : states
}

/** Checks a filter, and gives it as a test. */
export function stateTest(filter: StateFilter): (node: SnapshotNode) => boolean {
  const wanted = Object.entries(filter).filter(([, isSet]) => isSet !== undefined)
  for (const [state, isSet] of wanted) {
    oneOf('state', state, allStates)
    if (typeof isSet !== 'boolean')
      throw new TypeError(`${state} is ${shown(isSet)}; it must be true or false`)
  }
  return (node) => wanted.every(([state, isSet]) => statesOf(node).includes(state as State) === isSet)
}

/** @internal */
export function byState(state: State | StateFilter): Query {
  const test = stateTest(typeof state === 'object' && state !== null ? state : { [state]: true })
  return { label: `getByState(${shown(state)})`, select: async (scope) => descendantsOf(scope).filter(test) }
}
