// A description's states, in ATK's terms.
import Atk = require('#atk')
import type { ClientState } from '../../description/client-states'

const numbers = new Map<ClientState, Atk.StateType>()

export function toAtkState(state: ClientState): Atk.StateType {
  let number = numbers.get(state)
  if (number === undefined) {
    number = Reflect.get(Atk.StateType, state.toUpperCase().replaceAll('-', '_')) as Atk.StateType
    numbers.set(state, number)
  }
  return number
}
