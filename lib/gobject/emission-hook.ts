// Hears a signal on every object of a type, before any handler can stop it.
import type { Address, GType } from './addon'
import { cFunction, closure } from './functions'
import { read, valueSize } from './memory'
import { classOf, isA } from './types'

const lookUpSignal = cFunction<(name: string, type: GType) => number>(
  'GObject',
  'g_signal_lookup',
  'uint (string, size)',
)
const addEmissionHook = cFunction<
  (signal: number, detail: 0, hook: Address, data: null, destroy: null) => number
>('GObject', 'g_signal_add_emission_hook', 'size (uint, uint, pointer, pointer, pointer)')
const peekPointer = cFunction<(value: Address) => Address>(
  'GObject',
  'g_value_peek_pointer',
  'pointer (pointer)',
)

/** After each `start`, `listener` runs until it gives false. It can read the signal's arguments that are pointers. */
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
      const isOfType = isA(read(read(peekPointer(values), 'pointer'), 'size'), type)
      return !isOfType || listener((index) => peekPointer(values + (index + 1) * valueSize))
    },
  )
  return { start: () => void addEmissionHook(lookUpSignal(signal, type), 0, hook, null, null) }
}
