// Makes a widget that C asks for, as GtkBuilder does, an instance of the author's class, fields and all.
import { reportThrown } from '../common/faults'
import type { Address, GType } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { ref } from '../gobject/lifetime'
import { pointerSize, read, withMemory, write } from '../gobject/memory'
import type { GObjectClass } from '../gobject/namespaces'
import { interceptConstruction, isNative, registeredClasses, takeStart } from '../gobject/subclasses'
import {
  classesFrom,
  classOf,
  constructorSlot,
  nativeConstructorOf,
  overrideSlot,
  registerType,
} from '../gobject/types'

/** `properties` is an array of each construct property's spec and value, in an order that depends only on the type. */
type Constructor = (type: GType, count: number, properties: Address) => Address

const isDefault = cFunction('GObject', 'g_param_value_defaults', 'bool (pointer, pointer)')
const isFloating = cFunction('GObject', 'g_object_is_floating', 'bool (pointer)')
const makeFloating = cFunction('GObject', 'g_object_force_floating', 'void (pointer)')

/** A request from C for an object, kept while the JavaScript constructor runs to meet it. */
interface Request {
  type: GType
  properties: Address
  made?: { object: Address; wasFloating: boolean }
}

let request: Request | undefined

/** Makes the object for the class's `super()`. The properties that C gave override those that the class did. */
function fulfil(asked: Request, inherited: Constructor, count: number, own: Address): Address {
  const size = 2 * pointerSize
  const object = withMemory(count * size, (merged) => {
    for (let at = 0; at < count * size; at += size) {
      const [spec, value] = [0, pointerSize].map((field) =>
        read(asked.properties + at + field, 'pointer'),
      ) as [Address, Address]
      write(merged + at, 'pointer', spec)
      write(
        merged + at + pointerSize,
        'pointer',
        isDefault(spec, value) ? read(own + at + pointerSize, 'pointer') : value,
      )
    }
    return inherited(asked.type, count, merged)
  })
  asked.made = { object, wasFloating: isFloating(object) }
  return object
}

/** Runs a class's constructor for C. Gives the object, or 0 if the constructor threw before it had made one. */
function runConstructor(Class: GObjectClass, asked: Request): Address {
  const outer = request
  request = asked
  try {
    Reflect.construct(Class, [])
  } catch (thrown) {
    reportThrown(`The constructor of ${Class.name}`, thrown)
  }
  request = outer
  if (!asked.made) return 0
  // node-gtk has taken the floating reference, which the caller expects. A window has none.
  if (asked.made.wasFloating) makeFloating(ref(asked.made.object))
  return asked.made.object
}

const constructing =
  (inherited: Constructor): Constructor =>
  (type, count, properties) => {
    const Class = registeredClasses.get(type)
    if (Class && !takeStart(Class))
      return runConstructor(Class, { type, properties }) || inherited(type, count, properties)
    if (request?.type === type && !request.made) return fulfil(request, inherited, count, properties)
    return inherited(type, count, properties)
  }

/**
 * Makes C run the JavaScript constructor of a class and its subclasses. This initialises the class, so add its
 * interfaces first.
 */
export function constructInScript(type: GObjectClass): void {
  if (isNative(type)) return
  const gtype = registerType(type)
  const native = nativeConstructorOf(type)
  registeredClasses.set(gtype, type)
  interceptConstruction(type)
  write(constructorSlot(classOf(gtype)), 'pointer', native)
  // A subclass with any other constructor chains up to one of these.
  const slots = classesFrom(gtype).map(constructorSlot)
  for (const slot of slots.filter((slot) => read(slot, 'pointer') === native))
    overrideSlot(slot, 'pointer (size, uint, pointer)', constructing)
}
