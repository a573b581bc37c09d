// Lets a description be a class's instance, or have getters. Such an object is wrapped in a view: a proxy in which each
// getter is a function, so that the rest of the library sees only plain values and functions.
import { reportThrown } from '../../common/faults'
import { isObject } from '../../common/rules'

/** What one key holds, in a description or in an object inside one. */
export interface Member {
  /** Whether the key is a field, which may be a function that gives its value. */
  isField: boolean
  /** The form of an object that it holds. */
  form?: Form
  /** The form of the items of an array that it holds. */
  itemForm?: Form
}

/** The keys of one kind of object. */
export class Form {
  /** Each object's view. It is reused, since a part may be identified by its description object. */
  readonly views = new WeakMap<object, object>()

  /** A form with no `members` is a map, which takes any key. An instance's methods are its keys only in a map of commands. */
  constructor(
    readonly members?: ReadonlyMap<string, Member>,
    readonly holdsCommands = false,
  ) {}

  memberAt(key: string): Member | undefined {
    return this.members ? this.members.get(key) : anyValue
  }
}

type Source = Record<string, unknown>

const anyValue: Member = { isField: false }

// Unlike Object.getOwnPropertyDescriptor, __lookupGetter__ searches prototypes and allocates nothing.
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

/** What an object's prototype shows it to be. A native object, such as a widget, is never a description. */
type ObjectKind = 'none' | 'native' | 'class' | 'class with private members'

const kinds = new WeakMap<object, ObjectKind>()

/** Only a class's source shows its private members. Compilers turn them into calls with these names. */
const usesPrivateMembers = /\.#|[pP]rivate(Field|Get|Set|Method)/

function findKind(source: object): ObjectKind {
  const texts = chainOf(source)
    .slice(1)
    .filter((link) => Object.hasOwn(link, 'constructor'))
    .map((link) => String(link.constructor))
  if (texts.length === 0) return 'none'
  if (texts.some((text) => text.endsWith('{ [native code] }'))) return 'native'
  return texts.some((text) => usesPrivateMembers.test(text)) ? 'class with private members' : 'class'
}

function kindOf(source: object): ObjectKind {
  const prototype = Object.getPrototypeOf(source) as object | null
  if (prototype === Object.prototype || prototype === null) return 'none'
  if (!kinds.has(prototype)) kinds.set(prototype, findKind(source))
  return kinds.get(prototype) as ObjectKind
}

function needsView(source: unknown, form: Form): boolean {
  if (!isObject(source)) return false
  const kind = kindOf(source)
  if (kind !== 'none') return kind !== 'native'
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

/** The proxy handler of a view. It reads the source each time, so the view never goes stale. */
class Viewer implements ProxyHandler<object> {
  readonly #isInstance: boolean
  /** An instance with members of its own must be `this` in its methods, or they could not reach those. */
  readonly #keepsThis: boolean
  /** The last value of each getter that is read at once, because its key cannot hold a function. */
  readonly #last = new Map<string, unknown>()
  /** Whether the `children` getter gives a lazy section (true) or a list (false). */
  readonly #givesSection = new Map<string, boolean>()

  constructor(
    private readonly source: Source,
    private readonly form: Form,
  ) {
    const kind = kindOf(source)
    this.#isInstance = kind !== 'none'
    this.#keepsThis =
      kind === 'class with private members' ||
      (this.#isInstance &&
        namesIn(source).some((name) => (form.members || form.holdsCommands) && !this.#isKey(name)))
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

  /** Whether a getter gives lazy children. An object cannot change its kind of children, so this is read once. */
  #isSection(key: string): boolean {
    if (!this.#givesSection.has(key)) this.#givesSection.set(key, isObject(this.#readNow(key, anyValue)))
    return this.#givesSection.get(key) === true
  }

  /** Calls a getter. An object cannot lose an interface, so a section that has gone keeps its last value. */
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

  /**
   * Hides an instance's unknown keys, which are its own members. Any other object's are mistakes that the checks must
   * see.
   */
  ownKeys(): string[] {
    const names = [...new Set(namesIn(this.source))]
    if (!this.#isInstance) return names
    return names.filter((name) => this.#isKey(name))
  }

  #isKey(name: string): boolean {
    const { members, holdsCommands } = this.form
    return members ? members.has(name) : this.#isMethod(name) === holdsCommands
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

/** A view of an object, or the object itself if it is plain already. */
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

/** Does what `plainView` does, for the object or the array of objects that a key holds. */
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
