// On Node 20, about the eleventh instance of a node-gtk subclass with a public class field kills the process:
// V8 caches a way to define the field that it cannot use on an object with interceptors, as every wrapper is.
// It caches nothing at a site that has seen many shapes, so instances are given different ones in turn.
import type { GObjectClass } from './namespaces'
import { isNative, parentClass } from './types'

/** Node 24, with V8 13, does not crash. */
const isAffected = parseInt(process.versions.v8) < 13
/** More than V8 tells apart at one site. */
const marks = Array.from({ length: 8 }, () => Symbol('gtk-access shape'))
const counts = new WeakMap<object, number>()

/** Call on a new wrapper, before its subclasses' fields are defined. */
export function varyShape<Wrapper extends object>(wrapper: Wrapper): Wrapper {
  if (!isAffected) return wrapper
  const count = counts.get(wrapper.constructor) ?? 0
  counts.set(wrapper.constructor, (count + 1) % marks.length)
  return Object.defineProperty(wrapper, marks[count] as symbol, { value: true })
}

const protectedClasses = new WeakSet<GObjectClass>()

/** The same for a class whose constructor is the author's, by standing between it and its native ancestor. */
export function protectFields(type: GObjectClass): void {
  if (!isAffected || isNative(type) || protectedClasses.has(type)) return
  const parent = parentClass(type)
  if (!isNative(parent)) return protectFields(parent)
  protectedClasses.add(type)
  const construct = (native: GObjectClass, args: unknown[], target: GObjectClass): object =>
    varyShape(Reflect.construct(native, args, target) as object)
  Object.setPrototypeOf(
    type,
    new Proxy(parent, { construct: construct as ProxyHandler<GObjectClass>['construct'] }),
  )
}
