import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inspect } from 'node:util'

/** The absolute path that a caller's argument names. */
export function pathFrom(path: unknown, caller: string): string {
  if (path instanceof URL && path.protocol === 'file:') return resolve(fileURLToPath(path))
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return resolve(path)
  throw new TypeError(`${caller}: the path is ${inspect(path)}; pass a file's path or its file: URL`)
}

/** A file's status, or `undefined` if it is out of reach for any reason. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

export function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory).sort()
  } catch {
    return []
  }
}

const fold = (name: string): string => name.normalize().toLowerCase()

/** Follows names down from a directory as a Mac's disk does, ignoring case and how accents are composed. */
export function findEntry(directory: string, ...names: string[]): string | undefined {
  let path = directory
  for (const name of names) {
    const present = namesIn(path)
    const match = present.includes(name) ? name : present.find((other) => fold(other) === fold(name))
    if (match === undefined) return undefined
    path = join(path, match)
  }
  return statusOf(path) ? path : undefined
}

export function findDirectory(directory: string, ...names: string[]): string | undefined {
  const path = findEntry(directory, ...names)
  return path !== undefined && statusOf(path)?.isDirectory() ? path : undefined
}

/** Whether an existing path is inside a directory once symbolic links are followed. */
export function isInside(directory: string, path: string): boolean {
  const route = relative(realpathSync(directory), realpathSync(path))
  return !isAbsolute(route) && route.split(sep)[0] !== '..'
}
