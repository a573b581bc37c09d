import type Atk = require('#atk')
import { mapOf, string } from '../../common/rules'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { newArray, newList, pointerSize, read, readList } from '../../gobject/memory'
import { type Struct, vet } from './struct'

/** An AtkAttributeSet: names and their values. */
export type AttributeSet = Record<string, string>

const strings = mapOf(string)
const stringAt = (address: Address): string => read<string | null>(address, 'string') ?? ''

/** The same list as pairs, which is how ATK's own methods give it. */
export const attributeList: Omit<Struct<Atk.Attribute[]>, 'create'> = {
  read: (list) =>
    readList(list).map((pair) => ({ name: stringAt(pair), value: stringAt(pair + pointerSize) })),
  free: cFunction('Atk', 'atk_attribute_set_free', 'void (pointer)'),
}

export const attributeSet: Struct<AttributeSet> = {
  create(attributes) {
    vet(attributes, strings, 'an object whose values are strings')
    return newList(Object.entries(attributes).map((pair) => newArray('string', pair)))
  },
  read: (list) => Object.fromEntries(attributeList.read(list).map(({ name, value }) => [name, value])),
  free: attributeList.free,
}
