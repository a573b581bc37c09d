// What counts as an accessible, and what the running ATK has.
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
  /** How many children it has. */
  getNAccessibleChildren(): number
}

export function isAccessible(value: unknown): value is Atk.Object {
  return value instanceof Atk.Object && isGObject(value)
}

export const anAccessible = rule('an Atk.Object', isAccessible)

export function assertAccessible(caller: string, value: unknown): void {
  assertValid(caller, 'the first argument', value, anAccessible)
}

/** Whether the ATK in this process is at least 2.`minor`. */
export function hasAtk(minor: number): boolean {
  return Atk.getMinorVersion() >= minor
}

/** The error for something that came with ATK 2.`minor`. */
export function tooOld(what: string, minor: number): Error {
  return new Error(`${what} needs ATK 2.${minor} or later, and this is ATK ${Atk.getVersion()}`)
}
