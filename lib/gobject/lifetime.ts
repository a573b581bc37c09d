import { callSafely } from '../common/faults'
import type { Address } from './addon'
import { cFunction, closure, lazy } from './functions'

/** Adds a reference that the caller must hand to C or drop. */
export const ref = cFunction<(object: object | Address) => Address>(
  'GObject',
  'g_object_ref',
  'pointer (pointer)',
)
export const unref = cFunction<(object: Address) => void>('GObject', 'g_object_unref', 'void (pointer)')

const refAndWrap = cFunction<(object: Address) => object | null>(
  'GObject',
  'g_object_ref',
  'owned GObject (pointer)',
)

/** The wrapper of the GObject at an address. */
export function wrap<Wrapper extends object>(object: Address): Wrapper | null {
  if (!object) return null
  return refAndWrap(object) as Wrapper | null
}

export const getData = cFunction<(object: object | Address, key: string) => Address>(
  'GObject',
  'g_object_get_data',
  'pointer (pointer, string)',
)
const setData = cFunction<(object: object, key: string, data: Address, destroy: Address) => void>(
  'GObject',
  'g_object_set_data_full',
  'void (GObject, string, pointer, pointer)',
)

/** Whether node-gtk has a wrapper for the object. One that its class is still constructing has none. */
export function isWrapped(object: Address): boolean {
  return getData(object, 'gnode_js_object') !== 0
}

const cleanups = new Map<number, (() => unknown)[]>()
let lastId = 0

const runCleanups = lazy(() =>
  closure('void (pointer)', 'A finalise hook', (id: number) => {
    const due = cleanups.get(id) ?? []
    cleanups.delete(id)
    for (const cleanup of due) callSafely('A finalise hook', cleanup)
  }),
)

/** Runs `cleanup` when the GObject is finalised, which never happens if `cleanup` refers to its wrapper. */
export function whenFinalized(object: object, cleanup: () => unknown): void {
  const key = `gtk-access-cleanups-${runCleanups()}`
  const existing = cleanups.get(getData(object, key))
  if (existing) return void existing.push(cleanup)
  cleanups.set(++lastId, [cleanup])
  setData(object, key, lastId, runCleanups())
}
