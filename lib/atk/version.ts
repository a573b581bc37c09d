import Atk = require('#atk')

/** Whether the ATK in this process is at least 2.`minor`. */
export function hasAtk(minor: number): boolean {
  return Atk.getMinorVersion() >= minor
}

/** The error for something that came with ATK 2.`minor`. */
export function tooOld(what: string, minor: number): Error {
  return new Error(`${what} needs ATK 2.${minor} or later, and this is ATK ${Atk.getVersion()}`)
}
