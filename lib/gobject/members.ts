// Replaces what node-gtk makes from a typelib, in this process alone.
import { nodeGtk } from './namespaces'

/** A method that node-gtk made, or our replacement for it. */
export type Member = (this: never, ...args: never[]) => unknown

/** Makes a method from the one that it replaces, which an older typelib may lack. */
export type Replacement = (original: (this: object, ...args: unknown[]) => unknown) => Member

/** A type as node-gtk makes it. For an interface, it copies `_methods` to each class that has the interface. */
interface Introspected {
  prototype: Record<string, Member | undefined>
  _methods?: { name: string; isMethod: boolean; property: PropertyDescriptor }[]
}

export function defineMember(holder: object, name: string, value: unknown): void {
  Object.defineProperty(holder, name, { value, writable: true, configurable: true })
}

/** Runs `patch` on a member of a namespace once node-gtk has made it, which it puts off until the first use. */
export function whenMade<Made>(namespace: object, name: string, patch: (made: Made) => unknown): void {
  const lazy = Object.getOwnPropertyDescriptor(namespace, name)
  if (!lazy?.get) return void patch(lazy?.value as Made)
  Object.defineProperty(namespace, name, {
    ...lazy,
    get() {
      // The member is undefined while node-gtk is making it.
      if (lazy.get?.call(namespace) === undefined) return undefined
      patch(Reflect.get(namespace, name) as Made)
      return Reflect.get(namespace, name) as unknown
    },
  })
}

/** The prototypes of the classes that node-gtk has made so far. */
function madePrototypes(): object[] {
  return Object.values(nodeGtk()._cache).flatMap((namespace = {}) =>
    Object.values(Object.getOwnPropertyDescriptors(namespace)).flatMap(({ value }: { value?: unknown }) =>
      typeof value === 'function' && value.prototype ? [value.prototype as object] : [],
    ),
  )
}

const ownValue = (holder: object, name: string): unknown =>
  Object.getOwnPropertyDescriptor(holder, name)?.value

export const isMade = (namespace: object, name: string): boolean => ownValue(namespace, name) !== undefined

/** The classes that hold copies of an interface's methods. */
function copiesOf({ _methods = [] }: Introspected): object[] {
  if (_methods.length === 0) return []
  return madePrototypes().filter((prototype) =>
    _methods.some(({ name, property }) => ownValue(prototype, name) === property.value),
  )
}

/** Replaces or adds methods of a class, a struct or an interface, with every class that has that interface. */
export function replaceMethods(
  namespace: object,
  typeName: string,
  methods: Record<string, Replacement>,
): void {
  const isInUse = isMade(namespace, typeName)
  whenMade<Introspected>(namespace, typeName, (type) => {
    const holders = [type.prototype, ...(isInUse ? copiesOf(type) : [])]
    for (const [name, replace] of Object.entries(methods)) {
      const original = ownValue(type.prototype, name)
      const value = replace(type.prototype[name] as Parameters<Replacement>[0])
      for (const holder of holders) if (ownValue(holder, name) === original) defineMember(holder, name, value)
      const listed = type._methods?.find((method) => method.name === name)
      const property = { value, writable: true, configurable: true }
      if (listed) listed.property = property
      else type._methods?.push({ name, isMethod: true, property })
    }
  })
}

/** An interface's methods, by name. */
export function methodsOf(namespace: object, interfaceName: string): [name: string, method: Member][] {
  const { _methods = [] } = Reflect.get(namespace, interfaceName) as Introspected
  return _methods
    .filter(({ isMethod }) => isMethod)
    .map(({ name, property }) => [name, property.value as Member])
}
