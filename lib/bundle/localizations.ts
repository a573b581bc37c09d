import { join } from 'node:path'
import { namesIn, statusOf } from './files'
import { localeOf, parentRegionOf } from './locales'

/** The localisations that a reader of `language` can use: its region's, the parent's, the general one, or any. */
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
