import { boolean, count, having, listOf, type Rule } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { wrap } from '../../gobject/lifetime'
import { pointerSize, read, write } from '../../gobject/memory'
import { type AccessibleLike, anAccessible } from '../accessible'
import { type Struct, vet } from './struct'

/** An AtkTextSelection, which may reach from one object of a document into another. */
export interface DocumentSelection {
  /** The object that it starts in. */
  startObject: AccessibleLike
  /** The offset there, in code points. */
  startOffset: number
  /** The object that it ends in. */
  endObject: AccessibleLike
  /** The offset there, one past the last selected. */
  endOffset: number
  /** Whether the caret is at the start. */
  startIsActive: boolean
}

export const selectionList: Rule = listOf(
  having({
    startObject: anAccessible,
    startOffset: count,
    endObject: anAccessible,
    endOffset: count,
    startIsActive: boolean,
  }),
)

// Pointer, int, pointer, int, boolean.
const itemSize = 3 * pointerSize + 8

const newItems = cFunction<(terminated: boolean, cleared: boolean, size: number) => Address>(
  'GLib',
  'g_array_new',
  'pointer (bool, bool, uint)',
)
const resize = cFunction<(array: Address, length: number) => Address>(
  'GLib',
  'g_array_set_size',
  'pointer (pointer, uint)',
)
const itemAt = (array: Address, index: number): Address => read(array, 'pointer') + index * itemSize

/** A GArray of them. It holds no references. */
export const documentSelections: Struct<DocumentSelection[]> = {
  create(values) {
    vet(values, selectionList, 'an array of selections')
    const array = resize(newItems(false, true, itemSize), values.length)
    for (const [index, selection] of values.entries()) {
      const item = itemAt(array, index)
      write(item, 'pointer', selection.startObject)
      write(item + pointerSize, 'int', selection.startOffset)
      write(item + 2 * pointerSize, 'pointer', selection.endObject)
      write(item + 3 * pointerSize, 'int', selection.endOffset)
      write(item + 3 * pointerSize + 4, 'bool', selection.startIsActive)
    }
    return array
  },
  read: (array) =>
    Array.from({ length: array ? read(array + pointerSize, 'uint') : 0 }, (_, index) => {
      const item = itemAt(array, index)
      return {
        startObject: wrap<AccessibleLike>(read(item, 'pointer')),
        startOffset: read(item + pointerSize, 'int'),
        endObject: wrap<AccessibleLike>(read(item + 2 * pointerSize, 'pointer')),
        endOffset: read(item + 3 * pointerSize, 'int'),
        startIsActive: read<boolean>(item + 3 * pointerSize + 4, 'bool'),
      }
    }).filter((selection): selection is DocumentSelection => !selectionList([selection])),
  free: cFunction('GLib', 'g_array_unref', 'void (pointer)'),
}
