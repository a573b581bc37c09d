// Chooses which of a bundle's .lproj directories to search, from the user's languages.
import { homedir } from 'node:os'
import { join } from 'node:path'
import { namesIn, statusOf } from './files'
import { readDictionary } from './property-list'
import { textsOf } from './values'

/** CoreFoundation's names for the languages that some release of Intl names differently. */
// prettier-ignore
const oldNames = {
  bengali: 'bn', byelorussian: 'be', farsi: 'fa', greenlandic: 'kl', kirghiz: 'ky', moldavian: 'ro', nyanja: 'ny',
  nynorsk: 'nn', oriya: 'or', sami: 'se', scottish: 'gd', sinhalese: 'si', tagalog: 'tl', tajiki: 'tg', uighur: 'ug',
}

let codesByName: Map<string, string> | undefined

/** The code of a language that is named in English, as older bundles do with `French.lproj`. */
function codeOf(name: string): string | undefined {
  if (!/^(?!base$)[a-z]{4,}$/i.test(name)) return undefined
  if (!codesByName) {
    const english = new Intl.DisplayNames('en', { type: 'language' })
    const letters = [...'abcdefghijklmnopqrstuvwxyz']
    const codes = letters.flatMap((first) => letters.map((second) => first + second))
    const current = codes.map((code) => [english.of(code)?.toLowerCase() ?? code, code] as const)
    codesByName = new Map([...current, ...Object.entries(oldNames)])
  }
  return codesByName.get(name.toLowerCase())
}

/** Reads `pt-BR`, `pt_BR.UTF-8`, `sr_RS@latin` and `French` alike. */
function localeOf(name: string): Intl.Locale | undefined {
  const tag = codeOf(name) ?? name.replace(/[.@].*/, '').replaceAll('_', '-')
  try {
    // macOS takes Norwegian to mean Bokmål.
    return new Intl.Locale(tag.replace(/^no\b/i, 'nb'), name.endsWith('@latin') ? { script: 'Latn' } : {})
  } catch {
    return undefined
  }
}

/** For a language with two main forms: the region of the second, and the regions that use the first. */
const secondForms = new Map<string, [region: string, others: string[]]>([
  ['en', ['GB', ['US', 'CA', 'AS', 'GU', 'MH', 'MP', 'PH', 'PR', 'UM', 'VI', 'JP']]],
  ['es', ['419', ['ES', 'EA', 'IC', 'GQ', 'PH']]],
  ['pt', ['PT', ['BR']]],
])

/** The region whose form of the language is nearest after a locale's own, as Britain's is for India. */
function parentRegionOf({ language, region = '' }: Intl.Locale): string | undefined {
  const [parent, others] = secondForms.get(language) ?? []
  return others?.includes(region) ? undefined : parent
}

/** The localisations that a reader of `language` can use: for its region, the parent region, no region, or any. */
function matches(language: string, available: readonly string[]): string[] {
  const wanted = localeOf(language)?.maximize()
  if (!wanted) return []
  const usable = available.flatMap((name) => {
    const locale = localeOf(name)
    const isUsable = locale?.language === wanted.language && locale.maximize().script === wanted.script
    return isUsable ? { name, region: locale.region } : []
  })
  const near = [...new Set([wanted.region, parentRegionOf(wanted), undefined])].flatMap((wantedRegion) =>
    usable.filter(({ region }) => region === wantedRegion),
  )
  return (near.length > 0 ? near : usable.slice(0, 1)).map(({ name }) => name)
}

/** The names of a bundle's `.lproj` directories, without the suffix. */
export function localizationsIn(resourcePath: string): string[] {
  return namesIn(resourcePath)
    .filter((name) => /.\.lproj$/i.test(name) && statusOf(join(resourcePath, name))?.isDirectory())
    .map((name) => name.slice(0, -'.lproj'.length))
}

/** The localisations to search, in order: the user's best language, Base, the development region, English. */
export function searchOrder(
  available: readonly string[],
  languages: readonly string[],
  declared: readonly string[],
  developmentRegion = 'en',
): string[] {
  // A declared language needs no directory, nor does the development language, which Info.plist and Base are in.
  const offered = [...available, ...declared, developmentRegion]
  const best = languages.find((language) => matches(language, offered).length > 0)
  const preferred = matches(best ?? developmentRegion, available)
  const base = available.filter((name) => name.toLowerCase() === 'base')
  return [
    ...new Set([
      ...preferred,
      ...base,
      ...matches(developmentRegion, available),
      ...matches('en', available),
    ]),
  ]
}

/** Reads the languages from macOS's own settings, since an app that the Finder starts has no LANG. */
function macLanguages(): string[] {
  try {
    const file = join(homedir(), 'Library/Preferences/.GlobalPreferences.plist')
    return textsOf(readDictionary(file).AppleLanguages)
  } catch {
    // A fault in the system's file must not stop a bundle from opening.
    return []
  }
}

/** The user's languages, best first. */
export function userLanguages(): string[] {
  const fromMac = process.platform === 'darwin' ? macLanguages() : []
  if (fromMac.length > 0) return fromMac
  const { LANGUAGE = '', LC_ALL, LC_MESSAGES, LANG } = process.env
  const locale = LC_ALL || LC_MESSAGES || LANG || Intl.DateTimeFormat().resolvedOptions().locale
  return [...LANGUAGE.split(':'), locale].filter((language) => language !== '')
}
