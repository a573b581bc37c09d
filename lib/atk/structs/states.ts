import type Atk = require('#atk')
import { integerFrom, listOf } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { unref } from '../../gobject/lifetime'
import { type Struct, vet } from './struct'

/** A state set is one 64-bit word. */
const stateLimit = 64
const stateList = listOf(integerFrom(0, stateLimit - 1))

const newSet = cFunction<() => Address>('Atk', 'atk_state_set_new', 'pointer ()')
const addStates = cFunction<(set: Address, states: Int32Array, count: number) => void>(
  'Atk',
  'atk_state_set_add_states',
  'void (pointer, pointer, int)',
)
const hasState = cFunction<(set: Address, state: number) => boolean>(
  'Atk',
  'atk_state_set_contains_state',
  'bool (pointer, int)',
)

export const stateSet: Struct<Atk.StateType[]> = {
  create(states) {
    vet(states, stateList, 'an array of Atk.StateType values')
    const set = newSet()
    if (states.length > 0) addStates(set, Int32Array.from(states), states.length)
    return set
  },
  read(set) {
    const states: Atk.StateType[] = []
    for (let state = 0; set && state < stateLimit; state++) if (hasState(set, state)) states.push(state)
    return states
  },
  free: unref,
}
