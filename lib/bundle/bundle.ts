import { parse } from 'node:path'
import { inspect } from 'node:util'
import { findEntry, isInside, pathFrom, statusOf } from './files'
import { type Layout, layoutOf } from './layout'
import { localizationsIn, searchOrder } from './localizations'
import { namesFor, withMacKeys } from './mac-overrides'
import { readDictionary } from './property-list'
import { printable } from '../common/printable'
import { quote } from './quote'
import { couldEscape, resourceRoute } from './resource-name'
import { userLanguages } from './user-languages'
import { dictionaryOf, type PlistDictionary, type PlistValue } from './values'
import { warn } from './warn'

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

const textsOf = (value: PlistValue | undefined): string[] =>
  Array.isArray(value) ? value.filter((entry) => typeof entry === 'string') : []

function languagesFrom(options: BundleOptions | undefined): readonly string[] {
  const languages: unknown = options?.languages ?? userLanguages()
  if (Array.isArray(languages) && languages.every((language) => typeof language === 'string'))
    return languages
  throw new TypeError(
    `The bundle option languages is ${inspect(languages)}; pass a list such as ['fr', 'en']`,
  )
}

function findExecutable(root: string, layout: Layout, info: PlistDictionary): string | undefined {
  const name = textOf(info.CFBundleExecutable) ?? parse(root).name
  if (couldEscape(name)) return undefined
  return layout.executableDirectories
    .map((directory) => findEntry(directory, ...name.split('/')))
    .find((path) => path !== undefined && statusOf(path)?.isFile())
}

/** One bad translation must not stop the app for the people who read that language. */
function localizedInfo(findResource: Bundle['findResource']): PlistDictionary {
  try {
    const file = findResource('InfoPlist', 'strings')
    if (file !== undefined) return withMacKeys(readDictionary(file))
  } catch (error) {
    warn(`${(error as Error).message}. Info.plist's own values are used`)
  }
  return dictionaryOf([])
}

/** @internal */
export function bundleAt(
  root: string,
  options: BundleOptions | undefined,
  runningExecutable?: string,
): Bundle {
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
    const files = namesFor(route.at(-1) ?? '')
    for (const steps of places.flatMap((place) =>
      files.map((file) => [...place, ...route.slice(0, -1), file]),
    )) {
      const path = findEntry(resourcePath, ...steps)
      if (path === undefined) continue
      if (isInside(root, path)) return path
      throw new Error(
        `The resource ${quote(route.join('/'))} is a link that leaves ${printable(root)}; copy the file into the bundle`,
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
      if (typeof key !== 'string')
        throw new TypeError(`info: the key is ${inspect(key)}; it must be a string`)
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
