// Shows a class's instance, or an object with getters, as the plain values and functions that everything else expects.
import { reportThrown } from '../../common/faults'
import { isObject } from '../../common/rules'

/** What one key of a description, or of an object inside it, holds. */
export interface Member {
  /** Whether a function may stand for its value. */
  isField: boolean
  /** The form of an object that it holds. */
  form?: Form
  /** The form of the items of an array that it holds. */
  itemForm?: Form
}

/** The keys of one kind of object. */
export class Form {
  /** The same object always has the same view, since a part may be known by its identity. */
  readonly views = new WeakMap<object, object>()

  /** Without `members` it is a map, which takes any key. */
  constructor(readonly members?: ReadonlyMap<string, Member>) {}

  memberAt(key: string): Member | undefined {
    return this.members ? this.members.get(key) : anyValue
  }
}

type Source = Record<string, unknown>

const anyValue: Member = { isField: false }

// Unlike Object.getOwnPropertyDescriptor, it follows prototypes and allocates nothing.
const lookUpGetter = Reflect.get(Object.prototype, '__lookupGetter__') as (
  this: object,
  key: string,
) => unknown
const isGetter = (source: object, key: string): boolean => lookUpGetter.call(source, key) !== undefined

/** An object and its prototypes, but for `Object.prototype`, which may be another realm's. */
function chainOf(source: object): object[] {
  const above = Object.getPrototypeOf(source) as object | null
  return above && Object.getPrototypeOf(above) ? [source, ...chainOf(above)] : [source]
}

const namesIn = (source: object): string[] =>
  chainOf(source)
    .flatMap((link) => Object.getOwnPropertyNames(link))
    .filter((name) => name !== 'constructor')

/** What is known of an object from its prototype. A native one, such as a widget, is no description. */
type Lineage = 'none' | 'native' | 'class' | 'class with private members'

const lineages = new WeakMap<object, Lineage>()

/** Only a class's source shows its private members. Compilers turn them into calls with these names. */
const usesPrivateMembers = /\.#|[pP]rivate(Field|Get|Set|Method)/

function findLineage(source: object): Lineage {
  const texts = chainOf(source)
    .slice(1)
    .filter((link) => Object.hasOwn(link, 'constructor'))
    .map((link) => String(link.constructor))
  if (texts.length === 0) return 'none'
  if (texts.some((text) => text.endsWith('{ [native code] }'))) return 'native'
  return texts.some((text) => usesPrivateMembers.test(text)) ? 'class with private members' : 'class'
}

function lineageOf(source: object): Lineage {
  const prototype = Object.getPrototypeOf(source) as object | null
  if (prototype === Object.prototype || prototype === null) return 'none'
  if (!lineages.has(prototype)) lineages.set(prototype, findLineage(source))
  return lineages.get(prototype) as Lineage
}

function needsView(source: unknown, form: Form): boolean {
  if (!isObject(source)) return false
  const lineage = lineageOf(source)
  if (lineage !== 'none') return lineage !== 'native'
  for (const key in source) {
    if (isGetter(source, key)) return true
    const value = source[key]
    if (typeof value === 'object' && holdsViews(value, form.memberAt(key))) return true
  }
  return false
}

function holdsViews(value: unknown, { form, itemForm }: Member = anyValue): boolean {
  if (!Array.isArray(value)) return form !== undefined && needsView(value, form)
  return itemForm !== undefined && value.some((item) => needsView(item, itemForm))
}

/** The handler of a view, which is a proxy so that it follows every change to its source. */
class Viewer implements ProxyHandler<object> {
  readonly #isInstance: boolean
  /** An instance with members of its own must be `this` in its methods, or they could not reach those. */
  readonly #keepsThis: boolean
  /** What each getter last gave, where no function can stand for it. */
  readonly #last = new Map<string, unknown>()
  /** The getters that have given lazy children, or a list of them. */
  readonly #givesSection = new Map<string, boolean>()

  constructor(
    private readonly source: Source,
    private readonly form: Form,
  ) {
    const lineage = lineageOf(source)
    this.#isInstance = lineage !== 'none'
    this.#keepsThis =
      lineage === 'class with private members' ||
      (this.#isInstance && namesIn(source).some((name) => !form.memberAt(name)))
  }

  get(_: object, key: string | symbol): unknown {
    const { source } = this
    const member = typeof key === 'string' && this.form.memberAt(key)
    if (!member) return Reflect.get(source, key)
    if (isGetter(source, key)) return this.#fromGetter(key, member)
    const value = source[key]
    if (typeof value !== 'function') return viewInside(value, member)
    return this.#keepsThis && !Object.hasOwn(source, key) ? value.bind(source) : value
  }

  #fromGetter(key: string, member: Member): unknown {
    const { source } = this
    if (!member.isField || (key === 'children' && this.#isSection(key)))
      return viewInside(this.#readNow(key, member), member)
    return function (this: unknown, ...args: unknown[]): unknown {
      const value = source[key]
      return typeof value === 'function' ? value.apply(this, args) : value
    }
  }

  /** The kind of children is part of an object's shape, so it is found once. */
  #isSection(key: string): boolean {
    if (!this.#givesSection.has(key)) this.#givesSection.set(key, isObject(this.#readNow(key, anyValue)))
    return this.#givesSection.get(key) === true
  }

  /** An object cannot lose an interface, so a section that has gone stays as it was. */
  #readNow(key: string, { form }: Member): unknown {
    try {
      const value = this.source[key]
      if (!form || isObject(value) || !this.#last.has(key)) this.#last.set(key, value)
    } catch (thrown) {
      reportThrown(
        `The getter ${key} of ${this.#isInstance ? this.source.constructor.name : 'a description'}`,
        thrown,
      )
    }
    return this.#last.get(key)
  }

  /** Other keys are an instance's own business, and in any other object a mistake that the checks must see. */
  ownKeys(): string[] {
    const { source, form } = this
    const names = [...new Set(namesIn(source))]
    if (!this.#isInstance) return names
    return names.filter((name) => (form.members ? form.members.has(name) : !this.#isMethod(name)))
  }

  #isMethod(key: string): boolean {
    return !isGetter(this.source, key) && typeof this.source[key] === 'function'
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.source
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!(key in this.source) || key in Object.prototype) return undefined
    return { get: () => this.get(target, key), enumerable: true, configurable: true }
  }
}

const views = new WeakSet<object>()

/** The value itself, if it is plain already. */
export function plainView<Value>(value: Value, form: Form): Value {
  if (!needsView(value, form) || views.has(value as object)) return value
  let view = form.views.get(value as object)
  if (!view) {
    view = new Proxy({}, new Viewer(value as Source, form))
    form.views.set(value as object, view)
    views.add(view)
  }
  return view as Value
}

/** The same for what a key holds. */
export function viewInside(value: unknown, member: Member | undefined): unknown {
  if (typeof value !== 'object' || !member || !holdsViews(value, member)) return value
  const { form, itemForm } = member
  if (!Array.isArray(value)) return plainView(value, form as Form)
  return value.map((item: unknown) => plainView(item, itemForm as Form))
}

/** An object with the keys of `over`, and those of `under` that it leaves out. Plain values are copied. */
export function overlay<Value extends object>(under: Partial<Value> | undefined, over: Value): Value {
  const merged = Object.defineProperties({}, Object.getOwnPropertyDescriptors(under ?? {}))
  for (const key in over) {
    const value = over[key]
    if (value === undefined) continue
    const access = views.has(over) ? { get: () => over[key] } : { value }
    Object.defineProperty(merged, key, { ...access, enumerable: true, configurable: true })
  }
  views.add(merged)
  return merged as Value
}
