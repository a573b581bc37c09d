// Hears and emits ATK's signals, with their names and arguments checked.
import type Atk = require('#atk')
import type { Subscription } from '../common/listeners'
import { show } from '../common/printable'
import { assertValid, callable, oneOf } from '../common/rules'
import { didYouMean } from '../common/suggest'
import { addon, type Address, isGObject } from '../gobject/addon'
import { cFunction } from '../gobject/functions'
import { pointerSize } from '../gobject/memory'
import { connect, lookUpSignal } from '../gobject/signals'
import { classOf, isA, typeOf, vtableOf } from '../gobject/types'
import { type AccessibleLike, tooOld } from './accessible'
import { type SignalInfo, type Signals, signalTable } from './signal-table'
import { classFamilies, type Family, interfaces } from './slots/families'
import type { HyperlinkLike } from './slots/hypertext'
import {
  addStructFields,
  propertyChange,
  type PropertyChange,
  propertyNames,
  type PropertyValues,
} from './structs/property-change'
import { lend } from './structs/struct'

/** A signal's name, perhaps with a detail, as in `children-changed::add`. */
export type SignalName = keyof Signals | `${keyof Signals}::${string}`

/** What a signal's handler gets. */
export type SignalArguments<Name extends SignalName> =
  Signals[Name extends `${infer Base extends keyof Signals}::${string}` ? Base : Name & keyof Signals]

/** A signal's arguments as its sender gives them, whose accessibles may be typed by any declarations. */
export type SentArguments<Args extends unknown[]> = {
  [At in keyof Args]: Args[At] extends infer Value
    ? Value extends Atk.Object
      ? AccessibleLike
      : Value
    : never
}

export interface Signal extends SignalInfo {
  name: keyof Signals
  detail: string | undefined
  family: Family
}

const query = cFunction('GObject', 'g_signal_query', 'void (uint, pointer)')

function familyNamed(owner: string): Family {
  return (interfaces.get(owner) ?? classFamilies.find(({ name }) => name === owner)) as Family
}

/** The signal's id, or 0 if this version of ATK lacks it. */
export function signalId(name: keyof Signals): number {
  const { type, isInterface } = familyNamed(signalTable[name].owner)
  // A type's signals exist once it is initialised.
  if (isInterface) vtableOf(familyNamed('Object').type, type)
  else classOf(type)
  return lookUpSignal(name, type)
}

/** Which 32-bit word of a GSignalQuery holds the flags. */
const flagsWord = pointerSize === 4 ? 3 : 6
const detailedFlag = 1 << 4

function takesDetail(id: number): boolean {
  const fields = new Uint32Array(16)
  query(id, fields)
  return ((fields[flagsWord] ?? 0) & detailedFlag) !== 0
}

const baseName = (detailed: string): string => detailed.split('::')[0]?.replaceAll('_', '-') ?? ''

export function parseSignal(caller: string, detailed: unknown): Signal {
  const name = (typeof detailed === 'string' ? baseName(detailed) : '') as keyof Signals
  if (!Object.hasOwn(signalTable, name)) {
    throw new TypeError(
      `${caller}: ${show(detailed)} is not an ATK signal${didYouMean(name, Object.keys(signalTable))}`,
    )
  }
  const id = signalId(name)
  if (!id) throw tooOld(`${caller}: the signal "${name}"`, signalTable[name].since ?? 0)
  const detail = (detailed as string).slice(name.length + 2) || undefined
  if (detail && !takesDetail(id)) throw new TypeError(`${caller}: the signal "${name}" takes no detail`)
  return { ...signalTable[name], name, detail, family: familyNamed(signalTable[name].owner) }
}

function signalOf(caller: string, object: unknown, detailed: unknown): Signal {
  const signal = parseSignal(caller, detailed)
  if (isGObject(object) && isA(typeOf(object), signal.family.type)) return signal
  throw new TypeError(
    `${caller}: "${signal.name}" needs an Atk${signal.owner}, and was given ${show(object)}`,
  )
}

const fullName = ({ name, detail }: Signal): string => (detail ? `${name}::${detail}` : name)

/** Turns the structs among a signal's C arguments into values. */
export function readArguments({ parameters }: SignalInfo, args: unknown[]): unknown[] {
  return parameters.map(({ struct }, at) => (struct ? struct.read(args[at] as Address) : args[at]))
}

/** Reads a signal's arguments for `on`, whose declaration gives a property's change the fields of the C struct. */
function asDeclared(signal: SignalInfo, args: unknown[]): unknown[] {
  const values = readArguments(signal, args)
  if (signal.parameters[0]?.struct === propertyChange)
    addStructFields(values[0] as object, args[0] as Address)
  return values
}

function listen(
  caller: string,
  object: object,
  detailed: string,
  handler: unknown,
  after: boolean,
  read = readArguments,
): ReturnType<typeof connect> {
  const signal = signalOf(caller, object, detailed)
  assertValid(caller, 'handler', handler, callable)
  const types = signal.parameters.map(({ type }) => type)
  const run = (...args: unknown[]): unknown =>
    (handler as (...args: unknown[]) => unknown)(...read(signal, args))
  return connect(object, fullName(signal), types, run, after)
}

/**
 * Hears a signal of any accessible. Unlike node-gtk's `on`, it is safe for every signal, and for a handler that throws.
 */
export function onSignal<Name extends SignalName>(
  object: AccessibleLike | HyperlinkLike,
  signal: Name,
  handler: (...args: SignalArguments<Name>) => unknown,
): Subscription {
  const { dispose } = listen('onSignal', object, signal, handler, false)
  return { dispose }
}

const aProperty = oneOf(propertyNames, "one of AtkObject's properties")

/** Hears of changes to one property of any accessible. */
export function onPropertyChange<Name extends keyof PropertyValues>(
  accessible: AccessibleLike,
  property: Name,
  handler: (value: PropertyValues[Name]) => unknown,
): Subscription {
  assertValid('onPropertyChange', 'property', property, aProperty)
  assertValid('onPropertyChange', 'handler', handler, callable)
  const relay = ({ value }: PropertyChange): unknown => handler(value as PropertyValues[Name])
  const { dispose } = listen('onPropertyChange', accessible, `property-change::${property}`, relay, false)
  return { dispose }
}

/** Emits a signal whose object and arguments are known to be right. */
export function send<Name extends SignalName>(
  object: object,
  signal: Name,
  ...args: SentArguments<SignalArguments<Name>>
): void {
  const { struct } = signalTable[baseName(signal) as keyof Signals].parameters[0] ?? {}
  if (struct) lend(struct, (args as unknown[])[0], (address) => addon.emit(object, signal, [address]))
  else addon.emit(object, signal, args)
}

/** Refuses a signal after which the bridge would make a call that fails. */
function checkConsistency(caller: string, object: object, signal: Signal, [first, second]: unknown[]): void {
  const property = signal.name === 'property-change' ? (first as PropertyChange | undefined)?.name : undefined
  if (String(property).startsWith('accessible-table-') && !isA(typeOf(object), familyNamed('Table').type)) {
    throw new TypeError(`${caller}: ${property} needs an AtkTable, and was given ${show(object)}`)
  }
  const isAddition = signal.name === 'children-changed' && signal.detail === 'add'
  if (isAddition && !second && (first as number) >= (object as AccessibleLike).getNAccessibleChildren()) {
    throw new RangeError(`${caller}: there is no child at ${first}; add it before you tell of it`)
  }
}

function emit(caller: string, object: object, detailed: string, args: unknown[]): void {
  const signal = signalOf(caller, object, detailed)
  for (const [at, { check }] of signal.parameters.entries()) {
    if (check) assertValid(caller, `argument ${at + 1} of ${signal.name}`, args[at], check)
  }
  checkConsistency(caller, object, signal, args)
  // Handlers that name a property or state count on it being the detail.
  if (signal.name === 'property-change') signal.detail ??= (args[0] as PropertyChange | undefined)?.name
  if (signal.name === 'state-change') signal.detail ??= args[0] as string
  send(object, fullName(signal) as 'reload', ...(args as []))
}

/** Emits a signal of any accessible, which the bridge passes on to clients. */
export function emitSignal<Name extends SignalName>(
  object: AccessibleLike | HyperlinkLike,
  signal: Name,
  ...args: SentArguments<SignalArguments<Name>>
): void {
  emit('emitSignal', object, signal, args)
}

const isKnown = (signal: unknown): boolean =>
  typeof signal === 'string' && Object.hasOwn(signalTable, baseName(signal))

const withPointers = ['children-changed', 'active-descendant-changed', 'property-change']

/** Whether node-gtk cannot carry a signal, or could not say why this ATK lacks it. */
export function isBeyondNodeGtk(signal: unknown): boolean {
  if (!isKnown(signal)) return false
  const name = baseName(signal as string) as keyof Signals
  return withPointers.includes(name) || !signalId(name)
}

/** Connects to one of ATK's signals and gives the handler's id. Gives undefined for any other signal. */
export function connectIfKnown(
  object: object,
  signal: string,
  handler: unknown,
  after: boolean,
): number | undefined {
  return isKnown(signal) ? listen('connect', object, signal, handler, after, asDeclared).id : undefined
}

export function emitIfKnown(object: object, signal: string, args: unknown[]): boolean {
  if (isKnown(signal)) emit('emit', object, signal, args)
  return isKnown(signal)
}
