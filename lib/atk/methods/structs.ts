// Patches ATK's structs, which node-gtk allocates, frees or reads wrongly.
import Atk = require('#atk')
import type { Rect } from '../../description/schema/fields'
import type { Address } from '../../gobject/addon'
import { assignValue, wrapBoxed, wrapValue } from '../../gobject/boxed'
import { cFunction } from '../../gobject/functions'
import { defineMember, isMade, replaceMethods, whenMade } from '../../gobject/members'
import { copyBytes, free, offsetOf, pointerSize, read, withMemory, write } from '../../gobject/memory'
import { type GObjectClass, nodeGtk } from '../../gobject/namespaces'
import { typeFromFunction } from '../../gobject/types'
import { rectangle } from '../structs/ranges'
import { lend } from '../structs/struct'

/** Replaces each function that would free a struct, since its wrapper owns it. */
const leaveToCollector = (): void => undefined

function constructWith(name: string, make: (...args: never[]) => object): void {
  const construct = (_: object, args: never[]): object => make(...args)
  whenMade<object>(Atk, name, (type) => defineMember(Atk, name, new Proxy(type, { construct })))
}

/** Makes `new` allocate a struct with the allocator that its type frees with. */
function allocateSafely(name: string, typeFunction: string, size: number): void {
  constructWith(name, (fields?: object) =>
    Object.assign(
      withMemory(size, (zeroed) => wrapBoxed(typeFromFunction('Atk', typeFunction), zeroed)),
      fields,
    ),
  )
}

/** Constructs an Atk.Range. node-gtk aborts on a struct whose constructor takes arguments. */
function newRange(fields?: { lowerLimit?: number; upperLimit?: number; description?: string }): Atk.Range {
  return Atk.Range.new(fields?.lowerLimit ?? 0, fields?.upperLimit ?? 0, fields?.description ?? '')
}

/** Replaces a field's accessors, since node-gtk cannot reach a struct within a struct, or set a string. */
function patchField(
  struct: string,
  name: string,
  get: (field: Address) => unknown,
  set: (field: Address, value: unknown) => void,
): void {
  const fieldOf = (wrapper: object): Address =>
    nodeGtk().System.addressOf(wrapper) + offsetOf('Atk', struct, name.replace(/[A-Z]/, '_$&').toLowerCase())
  whenMade<GObjectClass>(Atk, struct, ({ prototype }) =>
    Object.defineProperty(prototype, name, {
      get(this: object) {
        return get(fieldOf(this))
      },
      set(this: object, value: unknown) {
        set(fieldOf(this), value)
      },
    }),
  )
}

const readBounds = (field: Address): object => new Atk.TextRectangle({ ...rectangle.read(field) })
const writeBounds = (field: Address, bounds: unknown): void =>
  lend(rectangle, bounds as Rect, (source) => copyBytes(field, source, 16))

const readString = (field: Address): string => read<string | null>(field, 'string') ?? ''

function writeOwnString(field: Address, text: unknown): void {
  const previous = read(field, 'pointer')
  write(field, 'string', text)
  free(previous)
}

const intern = cFunction<(text: unknown) => Address>('GLib', 'g_intern_string', 'pointer (string)')
/** Writes a string that is never freed, for a struct that frees nothing. */
const writeStaticString = (field: Address, text: unknown): void => write(field, 'pointer', intern(text))

/** Replaces the C struct with a plain object, since nothing would free the struct's strings. */
class Attribute {
  static setFree = leaveToCollector
  name = ''
  value = ''

  constructor(fields?: object) {
    Object.assign(this, fields)
  }
}

function refuseImplementor(): never {
  throw new TypeError(
    'Atk.Implementor has no constructor, since it only stands for an interface that widgets have',
  )
}

const keptStructs: object[] = []

/** Keeps one instance of a struct that has no GType, since otherwise node-gtk frees the typelib's record of it. */
function keepConstructible(name: string): void {
  // If it was made earlier, the record may have gone already.
  if (!isMade(Atk, name)) whenMade<new () => object>(Atk, name, (Struct) => keptStructs.push(new Struct()))
}

export function patchStructs(): void {
  for (const name of ['KeyEventStruct', 'PropertyValues', 'TextRectangle']) keepConstructible(name)
  constructWith('Implementor', refuseImplementor)
  constructWith('Range', newRange)
  defineMember(Atk, 'attributeSetFree', leaveToCollector)
  defineMember(Atk, 'textFreeRanges', leaveToCollector)
  defineMember(Atk, 'Attribute', Attribute)
  whenMade<object>(Atk, 'Text', (type) => defineMember(type, 'freeRanges', leaveToCollector))
  replaceMethods(Atk, 'Range', { free: () => leaveToCollector })
  patchField('TextRange', 'bounds', readBounds, writeBounds)
  patchField('TextRange', 'content', readString, writeOwnString)
  patchField('KeyEventStruct', 'string', readString, writeStaticString)
  patchField('PropertyValues', 'propertyName', readString, writeStaticString)
  for (const name of ['oldValue', 'newValue']) patchField('PropertyValues', name, wrapValue, assignValue)
  allocateSafely('Rectangle', 'atk_rectangle_get_type', 16)
  allocateSafely('TextRange', 'atk_text_range_get_type', 24 + pointerSize)
}
