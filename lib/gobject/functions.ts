// Calls C functions from JavaScript, and makes C functions that run JavaScript.
import { addon, type Address, type GType, type Kind, type Prepared } from './addon'
import { requireNamespace } from './namespaces'

/** Any function, as a constraint. */
export type Callable = (...inputs: never[]) => unknown

type Caller = (address: Address, ...inputs: unknown[]) => unknown
const callers = new Map<Signature, Caller>()

/** Gives a function that calls any C function of this signature by its address. Address 0 gives the fallbacks. */
export function caller(signature: Signature): Caller {
  let call = callers.get(signature)
  if (!call) callers.set(signature, (call = addon.bind(prepare(signature))))
  return call
}

/**
 * Declares a C function from a loaded namespace or a library file, which is looked up on its first call. Its type
 * comes from its signature. Give a type argument to say more, such as that a string is never null.
 */
export function cFunction<Text extends Signature>(
  library: string,
  name: string,
  signature: Text,
): CFunction<Text>
export function cFunction<Typed extends Callable>(library: string, name: string, signature: Signature): Typed
export function cFunction(library: string, name: string, signature: Signature): Callable {
  let address = 0
  let call: Caller | undefined
  return (...inputs: unknown[]): unknown => {
    if (!call) {
      address = addon.symbol(library, name)
      if (!address) throw new Error(`gtk-access: ${library} has no function ${name}; is it installed?`)
      call = caller(signature)
    }
    return call(address, ...inputs)
  }
}

/** `cFunction`, with its library chosen. */
export interface CLibrary {
  <Text extends Signature>(name: string, signature: Text): CFunction<Text>
  <Typed extends Callable>(name: string, signature: Signature): Typed
}

/** Gives a `cFunction` for one library, whose functions are named without their common prefix. */
export function cLibrary(library: string, prefix: string): CLibrary {
  return (name: string, signature: Signature) => cFunction<never>(library, prefix + name, signature)
}

/**
 * Makes a C function that runs `run`. It is never freed, so make one for each slot or kind of listener, not for each
 * object. A throw or a wrong result is reported under `label`, and C gets the fallbacks. `whenUnadopted` is a C
 * function that answers instead if `self` has not been adopted, or its wrapper is gone.
 */
export function closure(
  signature: Signature,
  label: string,
  run: Callable,
  whenUnadopted: Address = 0,
): Address {
  return addon.closure(prepare(signature), run, label, whenUnadopted)
}

/** Makes a value on first use, which keeps loading cheap. */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= make())
}

type Run<This> = (this: This, ...inputs: unknown[]) => unknown

const numbers = new Float64Array(16)
addon.shareNumbers(numbers)

/** The types of the result, unless it is void, and of each out parameter. */
function outputsOf(signature: Signature): string[] {
  const [result = '', ...parameters] = signature.split(/\s*[(,)]\s*/)
  const outputs = [result, ...parameters.filter((parameter) => /^(in)?out /.test(parameter))]
  return outputs.map((output) => output.replace(/^.* |=.*$/g, '')).filter((type) => type !== 'void')
}

/**
 * Wraps a closure's function so that its numeric results reach C through shared memory, which is quicker than the
 * addon's reading of an array. A result of the wrong type is returned as it is, and the addon reports it.
 */
export function sharingOutputs<This>(signature: Signature, run: Run<This>): Run<This> {
  const types = outputsOf(signature)
  const [stringAt, count] = [types.indexOf('string'), types.length]
  const isInt = types.map((type) => type === 'int')
  if (count < 2 || types.some((type, at) => at !== stringAt && type !== 'int' && type !== 'double'))
    return run
  return function (...inputs) {
    const outputs = run.apply(this, inputs)
    if (!Array.isArray(outputs) || outputs.length !== count) return outputs
    for (let at = 0; at < count; at++) {
      if (at === stringAt) continue
      const output: unknown = outputs[at]
      if (typeof output !== 'number' || (isInt[at] ? (output | 0) !== output : Number.isNaN(output)))
        return outputs as unknown
      numbers[at + 1] = output
    }
    const text: unknown = stringAt < 0 ? null : outputs[stringAt]
    numbers[0] = 1
    return text
  }
}

/**
 * A C signature as text: `result (parameter, ...)`, each being `[out|inout] [owned] type[=fallback]`.
 *
 * - A type is one of `types` below, or the name of a GObject type such as `AtkObject`.
 * - `self` is an object that has been adopted; a closure gets it as `this`.
 * - A `pointer` comes as an address, and takes an address, a typed array, a GObject or null.
 * - `owned` says that the receiver frees the string or reference; otherwise it is lent.
 * - The fallback is what the caller gets from an empty slot or a failed function. It defaults to 0.
 *
 * In JavaScript, the result and the out parameters form one value, or an array if there are several.
 */
export type Signature = string

// These types read a signature as `parseKind` does, so that a C function is declared only once.
type NumberName = 'int' | 'uint' | 'uint16' | 'size' | 'int64' | 'float' | 'double'
type Scalars = Record<NumberName, number> & { bool: boolean; string: string | null }
type ValueOf<Text, Pointer> = Text extends `${string} ${infer Last}`
  ? ValueOf<Last, Pointer>
  : Text extends keyof Scalars
    ? Scalars[Text]
    : Text extends 'pointer'
      ? Pointer
      : object | null
type Inputs<List> = List extends `${infer First}, ${infer Rest}`
  ? [...Inputs<First>, ...Inputs<Rest>]
  : List extends '' | `out ${string}`
    ? []
    : [ValueOf<List, Address | object | null>]
type Outputs<List> = List extends `${infer First}, ${infer Rest}`
  ? [...Outputs<First>, ...Outputs<Rest>]
  : List extends 'out void'
    ? []
    : List extends `${'out' | 'inout'} ${string}`
      ? [ValueOf<List, Address>]
      : []
type Returned<All> = All extends [] ? undefined : All extends [infer Only] ? Only : All

/** The JavaScript function for a signature: `bool (pointer, out int)` gives `(pointer) => [boolean, number]`. */
export type CFunction<Text extends Signature> = Text extends `${infer Result} (${infer List})`
  ? (...inputs: Inputs<List>) => Returned<Outputs<`out ${Result}, ${List}`>>
  : never

// In the order of the enums in native/addon.h. Objects come after the last type.
const types = 'void bool int uint uint16 size int64 float double pointer string self'.split(' ')
const directions = [undefined, 'out', 'inout']

const GObject = requireNamespace<{ typeFromName(name: string): bigint }>('GObject', '2.0')

/** The GType with this name, or 0 if nothing has registered it yet. */
export function typeNamed(name: string): GType {
  return Number(GObject.typeFromName(name))
}

function parseKind(text: string): Kind {
  const [, direction, owned, name = '', fallback] =
    /^(?:(out|inout) )?(owned )?(\w+)(?:=(.+))?$/.exec(text) ?? []
  const type = types.indexOf(name)
  const gtype = type < 0 ? typeNamed(name) : name === 'self' ? typeNamed('GObject') : 0
  if (type < 0 && gtype === 0) throw new Error(`gtk-access: "${text}" names no C type or registered GType`)
  return {
    type: type < 0 ? types.length : type,
    direction: directions.indexOf(direction),
    owned: owned ? 1 : 0,
    gtype,
    fallback: Number(fallback ?? 0),
  }
}

const prepared = new Map<Signature, Prepared>()

/** Prepares a signature, or a lone type, for the addon. */
export function prepare(signature: Signature): Prepared {
  let result = prepared.get(signature)
  if (!result) {
    const [returned = '', ...parameters] = signature.split(/\s*[(,)]\s*/).filter(Boolean)
    result = addon.signature(parseKind(returned), parameters.map(parseKind))
    prepared.set(signature, result)
  }
  return result
}
