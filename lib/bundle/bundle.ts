// Opens a bundle: one in a given directory, or the running program's own.
import { realpathSync } from 'node:fs'
import { basename, dirname, parse, resolve } from 'node:path'
import { printable, show } from '../common/printable'
import { assertValid, string } from '../common/rules'
import {
  couldEscape,
  findEntry,
  isInside,
  type Layout,
  layoutOf,
  namesFor,
  pathFrom,
  resourceRoute,
  statusOf,
} from './files'
import { localizationsIn, searchOrder, userLanguages } from './localizations'
import { readDictionary, warnOnce } from './property-list'
import { dictionaryOf, type PlistDictionary, type PlistValue, textsOf } from './values'

/** How to open a bundle. */
export interface BundleOptions {
  /** Languages to localise for, best first, such as `['fr-CA', 'en']`. The default is the user's. */
  languages?: readonly string[]
}

/** An application, framework or other bundle, as it was when opened. Every path is absolute. */
export interface Bundle {
  /** The bundle's directory, such as `/Applications/Notes.app`. */
  readonly path: string
  /** Where its resources belong. The directory may not exist. */
  readonly resourcePath: string
  /** Its executable, if it has one. */
  readonly executablePath: string | undefined
  /** `CFBundleIdentifier`, never localised. It is `undefined` outside a bundle. */
  readonly id: string | undefined
  /** All of Info.plist, not localised, with `Key-macos` as the value of `Key`. It is empty if there is no such file. */
  readonly infoDictionary: PlistDictionary
  /** The names of its `.lproj` directories, such as `['Base', 'fr']`. */
  readonly localizations: readonly string[]
  /** The value of a key: from the localised InfoPlist.strings if it is there, else from Info.plist. */
  info(key: string): PlistValue | undefined
  /**
   * The path of a resource, or `undefined`. It looks in the resource directory, then in the user's language,
   * Base and the development region.
   * @param type the extension, unless `name` includes it
   * @param subdirectory a directory within each of those places
   * @throws if an argument or a symbolic link leads out of the bundle
   */
  findResource(name: string, type?: string, subdirectory?: string): string | undefined
}

const textOf = (value: PlistValue | undefined): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined

function languagesFrom(options: BundleOptions | undefined): readonly string[] {
  const languages: unknown = options?.languages ?? userLanguages()
  if (Array.isArray(languages) && languages.every((language) => typeof language === 'string'))
    return languages
  throw new TypeError(`The bundle option languages is ${show(languages)}; pass a list such as ['fr', 'en']`)
}

function findExecutable(root: string, layout: Layout, info: PlistDictionary): string | undefined {
  const name = textOf(info.CFBundleExecutable) ?? parse(root).name
  if (couldEscape(name)) return undefined
  return layout.executableDirectories
    .map((directory) => findEntry(directory, ...name.split('/')))
    .find((path) => path !== undefined && statusOf(path)?.isFile())
}

/** Reads InfoPlist.strings. A fault only warns, or one bad translation would stop the app in that language. */
function localizedInfo(findResource: Bundle['findResource']): PlistDictionary {
  try {
    const file = findResource('InfoPlist', 'strings')
    if (file !== undefined) return withMacKeys(readDictionary(file))
  } catch (error) {
    warnOnce(`${(error as Error).message}. Info.plist's own values are used`)
  }
  return dictionaryOf([])
}

function bundleAt(root: string, options?: BundleOptions, runningExecutable?: string): Bundle {
  const layout = layoutOf(root)
  const { resourcePath, infoFile } = layout
  const infoDictionary = infoFile === undefined ? dictionaryOf([]) : withMacKeys(readDictionary(infoFile))
  const localizations = Object.freeze(localizationsIn(resourcePath))
  const order = searchOrder(
    localizations,
    languagesFrom(options),
    textsOf(infoDictionary.CFBundleLocalizations),
    textOf(infoDictionary.CFBundleDevelopmentRegion),
  )
  const places = [[], ...order.map((name) => [`${name}.lproj`])]

  function findResource(name: string, type?: string, subdirectory?: string): string | undefined {
    const route = resourceRoute(name, type ?? '', subdirectory ?? '')
    const routes = namesFor(route.at(-1) ?? '').map((file) => [...route.slice(0, -1), file])
    for (const steps of places.flatMap((place) => routes.map((rest) => [...place, ...rest]))) {
      const path = findEntry(resourcePath, ...steps)
      if (path === undefined) continue
      if (isInside(root, path)) return path
      throw new Error(
        `The resource ${show(route.join('/'))} is a link that leaves ${printable(root)}; copy the file into the bundle`,
      )
    }
    return undefined
  }

  const localized = localizedInfo(findResource)

  return Object.freeze({
    path: root,
    resourcePath,
    executablePath: runningExecutable ?? findExecutable(root, layout, infoDictionary),
    id: textOf(infoDictionary.CFBundleIdentifier),
    infoDictionary,
    localizations,
    findResource,
    info(key: string) {
      assertValid('info', 'the key', key, string)
      return (key === 'CFBundleIdentifier' ? undefined : localized[key]) ?? infoDictionary[key]
    },
  })
}

/**
 * Opens the bundle in a directory, on any system.
 * @throws if there is no such directory, or a {@link PropertyListError} if its Info.plist is malformed.
 */
export function openBundle(path: string | URL, options?: BundleOptions): Bundle {
  const root = pathFrom(path, 'openBundle')
  const status = statusOf(root)
  if (status?.isDirectory()) return bundleAt(root, options)
  const cause = status ? 'is a file' : 'does not exist, or cannot be read'
  throw new Error(`openBundle: ${printable(root)} ${cause}; pass the bundle's directory, such as Notes.app`)
}

/** Gives each key the value of `Key-macos`, if there is one. The executable and the id cannot be overridden. */
function withMacKeys(dictionary: PlistDictionary): PlistDictionary {
  const fixedKeys = ['CFBundleExecutable', 'CFBundleIdentifier']
  const entries = Object.entries(dictionary)
  const overrides = entries
    .filter(([key]) => key.endsWith('-macos'))
    .map(([key, value]) => [key.slice(0, -'-macos'.length), value] as const)
    .filter(([key]) => key !== '' && !fixedKeys.includes(key))
  return dictionaryOf([...entries, ...overrides])
}

/** Finds the bundle round an executable by CFBundle's rule, which checks no suffix and does not search upwards. */
function bundleAroundExecutable(executable: string): string | undefined {
  const directory = dirname(executable)
  if (basename(directory) !== 'MacOS') return undefined
  const parent = dirname(directory)
  return dirname(basename(parent) === 'Executables' ? dirname(parent) : parent)
}

function nearestApp(path: string): string | undefined {
  for (let directory = path; directory !== dirname(directory); directory = dirname(directory)) {
    if (/\.app$/i.test(directory) && layoutOf(directory).infoFile !== undefined) return directory
  }
  return undefined
}

function bundleAroundScript(): string | undefined {
  const script = process.argv[1]
  if (!script) return undefined
  // A command on the PATH is often a link into the bundle.
  return (statusOf(script) && nearestApp(realpathSync(script))) ?? nearestApp(resolve(script))
}

/**
 * The bundle of the running program: the one whose `MacOS` directory holds Node, or else the `.app` that holds
 * the main script. Outside any bundle it is Node's own directory, and has no `id`.
 * @throws {@link PropertyListError} if its Info.plist is malformed.
 */
export function mainBundle(options?: BundleOptions): Bundle {
  const executable = resolve(process.env.CFProcessPath || process.execPath)
  const aroundExecutable = bundleAroundExecutable(executable)
  const aroundScript = aroundExecutable === undefined ? bundleAroundScript() : undefined
  if (aroundScript !== undefined) return bundleAt(aroundScript, options)
  return bundleAt(aroundExecutable ?? dirname(executable), options, executable)
}
