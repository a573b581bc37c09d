// Patches each JavaScript subclass as node-gtk registers it, whether we or the app asked for that.
import type { GType } from './addon'
import { type GObjectClass, nodeGtkBinding } from './namespaces'

export function parentClass(type: GObjectClass): GObjectClass {
  return (Object.getPrototypeOf(type.prototype) as object).constructor as GObjectClass
}

/** Whether a class is written in C. */
export function isNative(type: GObjectClass): boolean {
  return Function.prototype.toString.call(type).endsWith('{ [native code] }')
}

// Before Node 24, about the eleventh instance of a subclass with a public class field kills the process: V8 caches a
// way to define the field that it cannot use on an object with interceptors, as every wrapper is. It caches nothing at
// a site that has seen many hidden classes, so instances are given different ones in turn.
const fieldsCrash = parseInt(process.versions.v8) < 13
/** A key for each hidden class. There are more than V8 distinguishes at one site. */
const marks = Array.from({ length: 8 }, () => Symbol('gtk-access hidden class'))
const counts = new WeakMap<object, number>()

function varyHiddenClass(wrapper: object): object {
  if (!fieldsCrash) return wrapper
  const count = counts.get(wrapper.constructor) ?? 0
  counts.set(wrapper.constructor, (count + 1) % marks.length)
  return Object.defineProperty(wrapper, marks[count] as symbol, { value: true })
}

let starting: GObjectClass | undefined

function construct(native: GObjectClass, args: unknown[], target: GObjectClass): object {
  starting = target
  try {
    return varyHiddenClass(Reflect.construct(native, args, target) as object)
  } finally {
    starting = undefined
  }
}

/** Whether the object that C is about to make is for this class's `super()`. It is true once for each. */
export function takeStart(type: GObjectClass): boolean {
  if (starting !== type) return false
  starting = undefined
  return true
}

const intercepted = new WeakSet<GObjectClass>()

/** Puts a proxy between a class and its native ancestor, to see each instance before its fields are defined. */
export function interceptConstruction(type: GObjectClass): void {
  if (isNative(type) || intercepted.has(type)) return
  const parent = parentClass(type)
  if (!isNative(parent)) return interceptConstruction(parent)
  intercepted.add(type)
  Object.setPrototypeOf(type, new Proxy(parent, { construct } as ProxyHandler<GObjectClass>))
}

/** The classes that have been registered since we were loaded. */
export const registeredClasses = new Map<GType, GObjectClass>()

/**
 * Wraps node-gtk's two registration functions. `patchOverrides` makes a type's `virtual_*` methods callable: see
 * native/overrides.c.
 */
export function watchRegistrations(patchOverrides: (type: GType) => void): void {
  const binding = nodeGtkBinding()
  const { RegisterClass, RegisterVFunc } = binding
  binding.RegisterClass = (name, type, ...parent) => {
    const gtype = RegisterClass(name, type, ...parent)
    registeredClasses.set(Number(gtype), type)
    if (fieldsCrash) interceptConstruction(type)
    return gtype
  }
  binding.RegisterVFunc = (info, gtype, ...method) => {
    const result = RegisterVFunc(info, gtype, ...method)
    patchOverrides(Number(gtype))
    return result
  }
}
