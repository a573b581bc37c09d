import { oneOf, shown } from '../../atspi/arguments'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { allStates, type State } from '../../atspi/states'
import { descendantsOf, type Query } from './query'

/** States that a node must have (`true`) or must lack (`false`). */
export type StateFilter = { readonly [state in State]?: boolean }

/** Checks a filter, and gives it as a test. */
export function stateTest(filter: StateFilter): (node: SnapshotNode) => boolean {
  const wanted = Object.entries(filter).filter(([, isSet]) => isSet !== undefined)
  for (const [state, isSet] of wanted) {
    oneOf('state', state, allStates)
    if (typeof isSet !== 'boolean')
      throw new TypeError(`${state} is ${shown(isSet)}; it must be true or false`)
  }
  return ({ states }) => wanted.every(([state, isSet]) => states.includes(state as State) === isSet)
}

/** @internal */
export function byState(state: State | StateFilter): Query {
  const test = stateTest(typeof state === 'object' && state !== null ? state : { [state]: true })
  return { label: `getByState(${shown(state)})`, select: async (scope) => descendantsOf(scope).filter(test) }
}
