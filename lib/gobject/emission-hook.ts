import type { Address, GType } from './addon'
import { cFunction, closure } from './functions'
import { valueSize } from './memory'
import { lookUpSignal } from './signals'
import { classOf, isA, typeOfInstance } from './types'

const addEmissionHook = cFunction(
  'GObject',
  'g_signal_add_emission_hook',
  'size (uint, uint, pointer, pointer, pointer)',
)
const peekPointer = cFunction('GObject', 'g_value_peek_pointer', 'pointer (pointer)')

/**
 * Hears a signal on every object of a type, before any handler can stop it. After each `start`, `listener` runs until
 * it returns false. It can read those of the signal's arguments that are pointers.
 */
export function emissionHook(
  type: GType,
  signal: string,
  label: string,
  listener: (argumentAt: (index: number) => Address) => boolean,
): { start(): void } {
  classOf(type)
  const hook = closure(
    'bool (pointer, uint, pointer, pointer)',
    label,
    (_hint: Address, _count: number, values: Address) => {
      const isOfType = isA(typeOfInstance(peekPointer(values)), type)
      return !isOfType || listener((index) => peekPointer(values + (index + 1) * valueSize))
    },
  )
  return { start: () => void addEmissionHook(lookUpSignal(signal, type), 0, hook, null, null) }
}
