import type { Address } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { typeOfInstance } from './type-system'

const lookUpSignal = cFunction<(name: string, type: number) => number>(
  'GObject',
  'g_signal_lookup',
  'uint (string, size)',
)
const findHandler = cFunction<
  (object: Address, match: number, signal: number, detail: 0, ...rest: null[]) => number
>('GObject', 'g_signal_handler_find', 'size (pointer, int, uint, uint, pointer, pointer, pointer)')
const handlerCall = (name: string): ((object: Address, handler: number) => void) =>
  cFunction('GObject', `g_signal_handler_${name}`, 'void (pointer, size)')
const [block, unblock] = [handlerCall('block'), handlerCall('unblock')]
/** G_SIGNAL_MATCH_ID and G_SIGNAL_MATCH_UNBLOCKED. */
const unblockedOfSignal = 1 | 32

/** Runs `work` while nothing that is connected to a signal of the object hears it. */
export function withHandlersBlocked(object: Address, name: string, work: () => void): void {
  const signal = lookUpSignal(name, typeOfInstance(object))
  const blocked: number[] = []
  for (let handler; (handler = findHandler(object, unblockedOfSignal, signal, 0, null, null, null));) {
    block(object, handler)
    blocked.push(handler)
  }
  try {
    work()
  } finally {
    for (const handler of blocked) unblock(object, handler)
  }
}
