// Allocates, reads and writes C memory: single values, arrays, lists and the fields of structs.
import { addon, type Address } from './addon'
import { cFunction, prepare } from './functions'

export const pointerSize = ['arm', 'ia32'].includes(process.arch) ? 4 : 8
/** The size of a GValue: a GType and two 64-bit words. */
export const valueSize = 24

export const unsetValue = cFunction('GObject', 'g_value_unset', 'void (pointer)')

/** Zeroed memory that `free`, or C's g_free, releases. */
export const allocate = cFunction('GLib', 'g_malloc0', 'pointer (size)')
export const free = cFunction('GLib', 'g_free', 'void (pointer)')
export const copyBytes = cFunction('GLib', 'memcpy', 'void (pointer, pointer, size)')

const prependToList = cFunction('GLib', 'g_slist_prepend', 'pointer (pointer, pointer)')
/** Frees a GSList's links, not its items. */
export const freeList = cFunction('GLib', 'g_slist_free', 'void (pointer)')

/** The value of a signature type, such as `int` or `string`, that is stored at an address. */
export function read<Value = number>(address: Address, type: string): Value {
  return addon.read(address, prepare(type)) as Value
}

/** Writes a value at an address. The memory then owns a string or object that was written to it. */
export function write(address: Address, type: string, value: unknown): void {
  addon.write(address, prepare(type), value)
}

/** Lends zeroed memory to `use`. */
export function withMemory<Result>(bytes: number, use: (address: Address) => Result): Result {
  const address = allocate(bytes)
  try {
    return use(address)
  } finally {
    free(address)
  }
}

/** Ints go through a buffer, since a call for each of a million would freeze the app. */
const batch = new Int32Array(2048)
const batchBytes = new Uint8Array(batch.buffer)

export function readInts(address: Address, count: number): number[] {
  const ints: number[] = []
  for (let start = 0; start < count; start += batch.length) {
    const length = Math.min(batch.length, count - start)
    copyBytes(batchBytes, address + 4 * start, 4 * length)
    for (let at = 0; at < length; at++) ints.push(batch[at] as number)
  }
  return ints
}

export function writeInts(address: Address, ints: readonly number[]): void {
  for (let start = 0; start < ints.length; start += batch.length) {
    const length = Math.min(batch.length, ints.length - start)
    for (let at = 0; at < length; at++) batch[at] = ints[start + at] as number
    copyBytes(address + 4 * start, batchBytes, 4 * length)
  }
}

/** A new C array of pointers or strings, ended by NULL. */
export function newArray(type: 'pointer' | 'string', items: readonly unknown[]): Address {
  const array = allocate((items.length + 1) * pointerSize)
  items.forEach((item, index) => write(array + index * pointerSize, type, item))
  return array
}

/** The items of a C array of pointers that is ended by NULL. */
export function readArray(array: Address): Address[] {
  const items: Address[] = []
  for (let at = array; at && read(at, 'pointer'); at += pointerSize) items.push(read(at, 'pointer'))
  return items
}

/** A new GSList. */
export function newList(items: readonly Address[]): Address {
  return items.reduceRight((list, item) => prependToList(list, item), 0)
}

/** The items of a GSList or GList. */
export function readList(list: Address): Address[] {
  const items: Address[] = []
  for (let link = list; link; link = read(link + pointerSize, 'pointer')) items.push(read(link, 'pointer'))
  return items
}

const layouts = new Map<string, Record<string, number | undefined>>()

/** A struct's byte offsets by field name, from the typelib. Empty if this version lacks the struct. */
export function layoutOf(namespace: string, struct: string): Record<string, number | undefined> {
  const key = `${namespace}.${struct}`
  let layout = layouts.get(key)
  if (!layout) layouts.set(key, (layout = addon.fieldOffsets(namespace, struct) ?? {}))
  return layout
}

/** The byte offset of a field that every supported version has. */
export function offsetOf(namespace: string, struct: string, field: string): number {
  const offset = layoutOf(namespace, struct)[field]
  if (offset === undefined) throw new Error(`gtk-access: this ${namespace} has no ${struct}.${field}`)
  return offset
}
