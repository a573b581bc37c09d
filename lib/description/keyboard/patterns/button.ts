import { activate } from '../commands'
import type { Pattern } from '../pattern'

/** A switch too. */
export const button: Pattern = (item) => ({ Space: () => activate(item), Enter: () => activate(item) })

export const checkbox: Pattern = (item) => ({ Space: () => activate(item) })

export const link: Pattern = (item) => ({ Enter: () => activate(item) })
