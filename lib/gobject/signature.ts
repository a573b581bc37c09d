import { addon, type Address, type GType, type Kind, type Prepared } from './addon'
import { requireNamespace } from './namespaces'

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
