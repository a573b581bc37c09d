// Passes JavaScript values to and from C as structs.
import type { Rule } from '../../common/rules'
import { type Address, mismatch } from '../../gobject/addon'

/** How a JavaScript value is held in C. */
export interface Struct<Value> {
  /** Checks the whole value before it allocates. */
  create(value: Value): Address
  read(address: Address): Value
  free(address: Address): void
}

/** Throws unless a value that is bound for C passes. */
export function assertForC(value: unknown, check: Rule, expected: string): void {
  if (check(value)) throw mismatch(value, expected)
}

/** Reads and frees what C handed over. */
export function take<Value>(struct: Omit<Struct<Value>, 'create'>, address: Address): Value {
  const value = struct.read(address)
  if (address) struct.free(address)
  return value
}

/** Holds a value in C while `use` runs. */
export function lend<Value, Result>(
  struct: Struct<Value>,
  value: Value,
  use: (at: Address) => Result,
): Result {
  const address = struct.create(value)
  try {
    return use(address)
  } finally {
    if (address) struct.free(address)
  }
}
