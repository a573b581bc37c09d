import { addon, type GType, type Kind, type Prepared } from './addon'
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
