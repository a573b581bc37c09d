import Atk = require('#atk')
import { assertValid, rule } from '../common/rules'
import { isGObject } from '../gobject/addon'

/** Any GObject, whichever declarations type it. */
export interface GObjectLike {
  /** Set by node-gtk. */
  readonly __gtype__: bigint
}

/** An `Atk.Object`, whether typed by this package or by node-gtk's `generate-types`. */
export interface AccessibleLike extends GObjectLike {
  /** As in ATK. */
  getNAccessibleChildren(): number
}

export function isAccessible(value: unknown): value is Atk.Object {
  return value instanceof Atk.Object && isGObject(value)
}

export const anAccessible = rule('an Atk.Object', isAccessible)

export function demandAccessible(caller: string, value: unknown): void {
  assertValid(caller, 'the first argument', value, anAccessible)
}
