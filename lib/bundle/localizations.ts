import { join } from 'node:path'
import { namesIn, statusOf } from './files'

/** Older bundles name these directories in English. */
const legacyNames = new Map(
  Object.entries({
    english: 'en',
    french: 'fr',
    german: 'de',
    italian: 'it',
    dutch: 'nl',
    spanish: 'es',
    japanese: 'ja',
  }),
)

/** Reads `pt-BR`, `pt_BR.UTF-8` and `French` alike. */
function localeOf(name: string): Intl.Locale | undefined {
  try {
    return new Intl.Locale(
      legacyNames.get(name.toLowerCase()) ?? name.replace(/[.@].*/, '').replaceAll('_', '-'),
    )
  } catch {
    return undefined
  }
}

/** The localisations that a reader of `language` can use: its region's, the general one, another region's. */
function matches(language: string, available: readonly string[]): string[] {
  const wanted = localeOf(language)?.maximize()
  if (!wanted) return []
  const ranked = available.flatMap((name) => {
    const locale = localeOf(name)
    if (locale?.language !== wanted.language || locale.maximize().script !== wanted.script) return []
    return { name, rank: locale.region === undefined ? 1 : locale.region === wanted.region ? 0 : 2 }
  })
  ranked.sort((a, b) => a.rank - b.rank)
  return ranked.filter(({ rank }, index) => rank < 2 || index === 0).map(({ name }) => name)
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
  developmentRegion = 'en',
): string[] {
  // The development language needs no directory: Info.plist and Base are already in it.
  const best = languages.find((language) => matches(language, [...available, developmentRegion]).length > 0)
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
