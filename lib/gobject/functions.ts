// Calls C functions from JavaScript, and makes C functions that run JavaScript.
import { addon, type Address } from './addon'
import { type CFunction, prepare, type Signature } from './signature'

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
