import { mapOf, string } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { newArray, newList, pointerSize, read, readList } from '../../gobject/memory'
import { type Struct, vet } from './struct'

/** An AtkAttributeSet: names and their values. */
export type AttributeSet = Record<string, string>

const strings = mapOf(string)
const stringAt = (address: Address): string => read<string | null>(address, 'string') ?? ''

export const attributeSet: Struct<AttributeSet> = {
  create(attributes) {
    vet(attributes, strings, 'an object whose values are strings')
    return newList(Object.entries(attributes).map((pair) => newArray('string', pair)))
  },
  read: (list) =>
    Object.fromEntries(readList(list).map((pair) => [stringAt(pair), stringAt(pair + pointerSize)])),
  free: cFunction('Atk', 'atk_attribute_set_free', 'void (pointer)'),
}
