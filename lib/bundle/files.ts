// Finds the files of a bundle on disk, by the rules of macOS.
import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { show } from '../common/printable'
import { assertValid, string } from '../common/rules'

/** The absolute path that a caller's argument names. */
export function pathFrom(path: unknown, caller: string): string {
  if (path instanceof URL && path.protocol === 'file:') return resolve(fileURLToPath(path))
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return resolve(path)
  throw new TypeError(`${caller}: the path is ${show(path)}; pass a file's path or its file: URL`)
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

/** Finds the entry that `names` lead to. Like a Mac's disk, it ignores case and how accents are composed. */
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

function findDirectory(directory: string, ...names: string[]): string | undefined {
  const path = findEntry(directory, ...names)
  return path !== undefined && statusOf(path)?.isDirectory() ? path : undefined
}

/** Whether an existing path is inside a directory once symbolic links are followed. */
export function isInside(directory: string, path: string): boolean {
  const route = relative(realpathSync(directory), realpathSync(path))
  return !isAbsolute(route) && route.split(sep)[0] !== '..'
}

/** Where a bundle keeps its parts. */
export interface Layout {
  resourcePath: string
  infoFile: string | undefined
  /** Where to look for the executable, best first. */
  executableDirectories: string[]
}

const SUPPORT_DIRECTORIES = ['Contents', 'Resources', 'Support Files']

const infoFileIn = (directory: string): string | undefined =>
  findEntry(directory, 'Info-macos.plist') ?? findEntry(directory, 'Info.plist')

const isNamed = (path: string, name: string): boolean => basename(path).toLowerCase() === name.toLowerCase()

/** Chooses among CFBundle's four layouts by the first support directory that is present. */
export function layoutOf(root: string): Layout {
  const names = /\.framework$/i.test(root) ? ['Resources', ...SUPPORT_DIRECTORIES] : SUPPORT_DIRECTORIES
  const support = names.map((name) => findDirectory(root, name)).find((path) => path !== undefined)
  if (support === undefined) {
    // The Info.plist in such a directory belongs to the bundle above it.
    const isPartOfBundle = SUPPORT_DIRECTORIES.some((name) => isNamed(root, name))
    const infoFile = isPartOfBundle ? undefined : infoFileIn(root)
    return { resourcePath: root, infoFile, executableDirectories: [root] }
  }
  const executableDirectories = [
    findDirectory(support, 'MacOS'),
    findDirectory(support, 'Executables', 'MacOS'),
    findDirectory(root, 'MacOS'),
    root,
  ].filter((path) => path !== undefined)
  const resourcePath = isNamed(support, 'Resources')
    ? support
    : (findDirectory(support, 'Resources') ?? join(support, 'Resources'))
  return { resourcePath, infoFile: infoFileIn(support), executableDirectories }
}

/** Whether a relative path could lead out of the directory that it starts from. */
export function couldEscape(path: string): boolean {
  return /^([/\\]|[a-z]:[/\\])/i.test(path) || path.includes('\0') || path.split(/[/\\]/).includes('..')
}

/** The names that lead from a resource directory to a resource. */
export function resourceRoute(name: string, type: string, subdirectory: string): string[] {
  for (const [part, value] of Object.entries({ name, type, subdirectory })) {
    assertValid('findResource', `the ${part}`, value, string)
    if (couldEscape(value) || (part === 'type' && /[/\\]/.test(value))) {
      throw new Error(
        `findResource: the ${part} ${show(value)} would leave the bundle; give one that is relative and has no ".."`,
      )
    }
  }
  if (/^[./]*$/.test(name))
    throw new Error(`findResource: the name ${show(name)} names no file; give one that does`)
  const suffix = type === '' ? '' : `.${type.replace(/^\./, '')}`
  return `${subdirectory}/${name}${suffix}`.split('/').filter((step) => step !== '' && step !== '.')
}

/** The names to try for a file, best first. `icon-macos.png` comes before `icon.png` only on macOS. */
export function namesFor(file: string): string[] {
  const places = [...file.matchAll(/(?<=.)(?=\.[^-]*$|$)/g)].map(({ index }) => index)
  const forMac = places.map((index) => file.slice(0, index) + '-macos' + file.slice(index))
  return process.platform === 'darwin' ? [...forMac, file] : [file, ...forMac]
}
