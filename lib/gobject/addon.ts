// Loads the addon in native/, and converts between node-gtk's wrappers and the addresses that the addon uses.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { reportFault, reportThrown } from '../common/faults'
import { show } from '../common/printable'
import { type GObjectClass, nodeGtk, requireNamespace } from './namespaces'
import { restartTimers } from './node-loop'
import { watchRegistrations } from './subclasses'

/** A C pointer. */
export type Address = number
/** A GType, as a number. */
export type GType = number
/** A signature that the addon has prepared. */
export type Prepared = object
/** One parameter or result, in the form that native/signature.c reads. */
export type Kind = Record<'type' | 'direction' | 'owned' | 'gtype' | 'fallback', number>

type BusMessage<Values = readonly unknown[]> = [
  path: string,
  interfaceName: string,
  member: string,
  signature: string,
  values: Values,
]

/** What native/ exports. The C files document each function. */
interface Addon {
  adopt(wrapper: object): void
  bind(signature: Prepared): (address: Address, ...inputs: unknown[]) => unknown
  busCall(
    bus: Address,
    destination: string,
    ...messageAndListener: [
      ...BusMessage,
      (errorName: string, signature: string, values: unknown[] | null) => void,
    ]
  ): void
  busClaim(bus: Address, path: string, muted: string | null): void
  busFail(bus: Address, call: Address, errorName: string, text: string): void
  busListen(bus: Address, file: string): boolean
  busOpen(
    connection: Address,
    prefix: string,
    onCall: (call: Address, ...message: BusMessage<unknown[] | null>) => void,
  ): Address
  busReply(bus: Address, call: Address, signature: string, values: readonly unknown[]): void
  busSignal(bus: Address, ...message: BusMessage): void
  busWatch(findBus: (connection: Address) => Address): void
  carrier(): GType
  closure(
    signature: Prepared,
    run: (...inputs: never[]) => unknown,
    label: string,
    whenUnadopted: Address,
  ): Address
  emit(object: object, detailedName: string, args: readonly unknown[]): void
  fieldOffsets(namespace: string, struct: string): Record<string, number | undefined> | null
  getValue(value: Address): unknown
  patchLoop(onTurn: () => boolean): void
  patchOverrides(type: GType): void
  read(address: Address, kind: Prepared): unknown
  setValue(value: Address, type: GType, contents: unknown): void
  shareNumbers(numbers: Float64Array): void
  signature(result: Kind, parameters: Kind[]): Prepared
  start(
    wrap: () => unknown,
    unwrap: (value: unknown) => Address,
    fault: (thrown: unknown, label: string) => void,
    mismatch: (value: unknown, expected: string) => never,
  ): void
  stop(): void
  symbol(library: string, name: string): Address
  watchSources(library: string, onFound: Address): void
  write(address: Address, kind: Prepared, value: unknown): void
}

/** A value that could not be given to C. */
class Mismatch extends TypeError {
  constructor(
    readonly shown: string,
    readonly expected: string,
  ) {
    super(`${shown} was given where ${expected} is needed`)
  }
}

/** The error for a value that C cannot take. */
export function mismatch(value: unknown, expected: string): Mismatch {
  // Nobody awaits the result of a slot that was made async, and its rejection would end the process.
  if (value instanceof Promise) value.catch(() => undefined)
  return new Mismatch(show(value), expected)
}

function loadAddon(): Addon {
  const root = join(__dirname, '..', '..')
  const candidates = process.env.GTK_ACCESS_ADDON
    ? [process.env.GTK_ACCESS_ADDON]
    : ['build/native', `prebuilds/${process.platform}-${process.arch}`].map((folder) =>
        join(root, folder, 'gtk_access.node'),
      )
  const failure = join(root, 'build', 'failure.txt')
  const reason = existsSync(failure) ? `${readFileSync(failure, 'utf8')} ` : ''
  const fix = `${reason}Run "npm rebuild gtk-access" (in a clone: "npm run setup") to build it.`
  const file = candidates.find((candidate) => existsSync(candidate))
  if (!file) throw new Error(`gtk-access: the addon is not at ${candidates.join(' or ')}. ${fix}`)
  try {
    const module = { exports: {} }
    process.dlopen(module, file)
    return module.exports as Addon
  } catch (cause) {
    throw new Error(`gtk-access: the addon could not be loaded (${show(cause)}). ${fix}`, { cause })
  }
}

interface Carrier {
  getProperty(name: 'carried'): unknown
}

const { Object: GObject } = requireNamespace<{
  Object: GObjectClass & { newv(type: bigint, parameters: []): Carrier }
}>('GObject', '2.0')
const { System } = nodeGtk()

export const addon = loadAddon()

/** A base class whose constructor returns its argument, so that a subclass adds its private fields to that object. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- the constructor is its whole job
class Given {
  constructor(object: object) {
    return object
  }
}

/** Caches a wrapper's address on the wrapper, since node-gtk takes two native calls to give it. */
class Marked extends Given {
  #address: Address

  constructor(wrapper: object) {
    super(wrapper)
    this.#address = System.addressOf(wrapper)
  }

  static addressIn(value: unknown): Address {
    return typeof value === 'object' && value !== null && #address in value ? value.#address : 0
  }
}

/** Adopts a wrapper that was just constructed: from now on, the addon passes it as `this` to its object's slots. */
export function adoptNew(wrapper: object): void {
  new Marked(wrapper)
  addon.adopt(wrapper)
}

/** Whether the value wraps a GObject. Something that only inherits a wrapper's prototype does not. */
export function isGObject(value: unknown): value is object {
  return value instanceof GObject && System.internalFieldCount(value) === 1
}

/** Whether the value is GObject.Object or a class derived from it. */
export function isGObjectClass(value: unknown): value is GObjectClass {
  return value === GObject || (typeof value === 'function' && value.prototype instanceof GObject)
}

/** The GObject behind a wrapper, or 0 for anything else. */
export function addressOf(value: unknown): Address {
  return Marked.addressIn(value) || (isGObject(value) ? System.addressOf(value) : 0)
}

/** Reports what went wrong in a function that C called. */
export function reportFailure(thrown: unknown, label: string): void {
  if (!(thrown instanceof Mismatch)) return reportThrown(label, thrown)
  reportFault(label, `${label} gave ${thrown.shown} where ${thrown.expected} is needed`, thrown)
}

const carrierType = BigInt(addon.carrier())
let carrier: Carrier | undefined

addon.start(
  () => (carrier ??= GObject.newv(carrierType, [])).getProperty('carried'),
  addressOf,
  reportFailure,
  (value, expected) => {
    throw mismatch(value, expected)
  },
)
addon.patchLoop(restartTimers)
watchRegistrations(addon.patchOverrides)
process.on('exit', addon.stop)
