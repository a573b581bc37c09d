import { addon, type Address } from './addon'
import { prepare, type Signature } from './signature'

/** Any function, as a constraint. */
export type Callable = (...inputs: never[]) => unknown

type Caller = (address: Address, ...inputs: unknown[]) => unknown
const callers = new Map<Signature, Caller>()

/** Calls any C function of this signature, by its address. Address 0 gives the signature's fallbacks. */
export function caller(signature: Signature): Caller {
  let call = callers.get(signature)
  if (!call) callers.set(signature, (call = addon.bind(prepare(signature))))
  return call
}

/** A C function from a loaded namespace or a library file, looked up on its first call. */
export function cFunction<Typed extends Callable>(
  library: string,
  name: string,
  signature: Signature,
): Typed {
  let address = 0
  let call: Caller | undefined
  const bound = (...inputs: unknown[]): unknown => {
    if (!call) {
      address = addon.symbol(library, name)
      if (!address) throw new Error(`gtk-access: ${library} has no function ${name}; is it installed?`)
      call = caller(signature)
    }
    return call(address, ...inputs)
  }
  return bound as Callable as Typed
}

/**
 * A C function pointer that runs `run`. It is never freed, so make one for each slot or kind of listener,
 * not for each object. A throw or a wrong result is reported under `label`, and C gets the fallbacks.
 * `standIn` is a C function that answers when `self` has not been adopted, or its wrapper is gone.
 */
export function closure(signature: Signature, label: string, run: Callable, standIn: Address = 0): Address {
  return addon.closure(prepare(signature), run, label, standIn)
}

/** Makes a value on first use, which keeps loading cheap. */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= make())
}
