import { listOf } from '../../common/rules'
import { addon, type Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { ref, wrap } from '../../gobject/lifetime'
import { pointerSize, read } from '../../gobject/memory'
import { type AccessibleLike, anAccessible } from '../accessible'
import { type Struct, vet } from './struct'

const accessibles = listOf(anAccessible)

const newPointerArray = cFunction<(freeItem: Address) => Address>(
  'GLib',
  'g_ptr_array_new_with_free_func',
  'pointer (pointer)',
)
const append = cFunction<(array: Address, item: Address) => void>(
  'GLib',
  'g_ptr_array_add',
  'void (pointer, pointer)',
)

/** A GPtrArray of accessibles. */
export const objectArray: Struct<AccessibleLike[]> = {
  create(objects) {
    vet(objects, accessibles, 'an array of Atk.Objects')
    const array = newPointerArray(addon.symbol('GObject', 'g_object_unref'))
    for (const object of objects) append(array, ref(object))
    return array
  },
  read(array) {
    if (!array) return []
    const items = read(array, 'pointer')
    return Array.from({ length: read(array + pointerSize, 'uint') }, (_, index) =>
      wrap<AccessibleLike>(read(items + index * pointerSize, 'pointer')),
    ).filter((object) => object !== null)
  },
  free: cFunction('GLib', 'g_ptr_array_unref', 'void (pointer)'),
}
