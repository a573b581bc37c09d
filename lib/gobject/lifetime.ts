// A GObject's references, its attached data and its finalisation.
import { callSafely } from '../common/faults'
import type { Address, GType } from './addon'
import { cFunction, closure, lazy } from './functions'

/** Adds a reference that the caller must hand to C or drop. */
export const ref = cFunction('GObject', 'g_object_ref', 'pointer (pointer)')
export const unref = cFunction('GObject', 'g_object_unref', 'void (pointer)')

const instantiate = cFunction('GObject', 'g_object_new', 'pointer (size, pointer)')
const refSink = cFunction('GObject', 'g_object_ref_sink', 'pointer (pointer)')

/** Makes an object of a type that starts with a floating reference, such as a widget. The caller must `unref` it. */
export const newOwnedObject = (type: GType): Address => refSink(instantiate(type, null))

const refAndWrap = cFunction('GObject', 'g_object_ref', 'owned GObject (pointer)')

/** The wrapper of the GObject at an address. */
export function wrap<Wrapper extends object>(object: Address): Wrapper | null {
  if (!object) return null
  return refAndWrap(object) as Wrapper | null
}

export const getData = cFunction('GObject', 'g_object_get_data', 'pointer (pointer, string)')
const setData = cFunction('GObject', 'g_object_set_data_full', 'void (GObject, string, pointer, pointer)')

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
