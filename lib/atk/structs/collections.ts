// The collections that ATK passes: attributes, arrays of accessibles, relations and states.
import type Atk = require('#atk')
import { having, integerFrom, listOf, mapOf, string } from '../../common/rules'
import { addon, type Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { ref, unref, wrap } from '../../gobject/lifetime'
import { newArray, newList, pointerSize, read, readList } from '../../gobject/memory'
import { type AccessibleLike, anAccessible } from '../accessible'
import { assertForC, type Struct } from './struct'

/** An AtkAttributeSet: names and their values. */
export type AttributeSet = Record<string, string>

const strings = mapOf(string)
const stringAt = (address: Address): string => read<string | null>(address, 'string') ?? ''

/** An AtkAttributeSet as a list of pairs, which is how ATK's own methods give it. */
export const attributeList: Omit<Struct<Atk.Attribute[]>, 'create'> = {
  read: (list) =>
    readList(list).map((pair) => ({ name: stringAt(pair), value: stringAt(pair + pointerSize) })),
  free: cFunction('Atk', 'atk_attribute_set_free', 'void (pointer)'),
}

export const attributeSet: Struct<AttributeSet> = {
  create(attributes) {
    assertForC(attributes, strings, 'an object whose values are strings')
    return newList(Object.entries(attributes).map((pair) => newArray('string', pair)))
  },
  read: (list) => Object.fromEntries(attributeList.read(list).map(({ name, value }) => [name, value])),
  free: attributeList.free,
}

const accessibles = listOf(anAccessible)

const newPointerArray = cFunction('GLib', 'g_ptr_array_new_with_free_func', 'pointer (pointer)')
const append = cFunction('GLib', 'g_ptr_array_add', 'void (pointer, pointer)')

/** A GPtrArray of accessibles. */
export const objectArray: Struct<AccessibleLike[]> = {
  create(objects) {
    assertForC(objects, accessibles, 'an array of Atk.Objects')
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

/** One entry of a relation set. */
export interface RelationEntry {
  /** How the targets are related to the object. */
  type: Atk.RelationType
  /** The other objects. */
  targets: AccessibleLike[]
}

const entries = listOf(having({ type: integerFrom(1), targets: listOf(anAccessible) }))

const newRelationSet = cFunction('Atk', 'atk_relation_set_new', 'pointer ()')
const addTarget = cFunction('Atk', 'atk_relation_set_add_relation_by_type', 'void (pointer, int, AtkObject)')
const relationCount = cFunction('Atk', 'atk_relation_set_get_n_relations', 'int (pointer)')
const relationAt = cFunction('Atk', 'atk_relation_set_get_relation', 'pointer (pointer, int)')
const relationTypeOf = cFunction('Atk', 'atk_relation_get_relation_type', 'int (pointer)')
const targetsOf = cFunction('Atk', 'atk_relation_get_target', 'pointer (pointer)')

export const relationSet: Struct<RelationEntry[]> = {
  create(relations) {
    assertForC(relations, entries, 'an array of { type, targets }')
    const set = newRelationSet()
    for (const { type, targets } of relations) for (const target of targets) addTarget(set, type, target)
    return set
  },
  read: (set) =>
    Array.from({ length: set ? relationCount(set) : 0 }, (_, index) => {
      const relation = relationAt(set, index)
      return { type: relationTypeOf(relation), targets: objectArray.read(targetsOf(relation)) }
    }),
  free: unref,
}

/** A state set is one 64-bit word. */
const stateLimit = 64
const stateList = listOf(integerFrom(0, stateLimit - 1))

const newStateSet = cFunction('Atk', 'atk_state_set_new', 'pointer ()')
const addStates = cFunction('Atk', 'atk_state_set_add_states', 'void (pointer, pointer, int)')
const hasState = cFunction('Atk', 'atk_state_set_contains_state', 'bool (pointer, int)')

export const stateSet: Struct<Atk.StateType[]> = {
  create(states) {
    assertForC(states, stateList, 'an array of Atk.StateType values')
    const set = newStateSet()
    if (states.length > 0) addStates(set, Int32Array.from(states), states.length)
    return set
  },
  read(set) {
    const states: Atk.StateType[] = []
    for (let state = 0; set && state < stateLimit; state++) if (hasState(set, state)) states.push(state)
    return states
  },
  free: unref,
}
