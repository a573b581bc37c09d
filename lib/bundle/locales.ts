/** The names that CoreFoundation has for languages which Intl calls something else, in some release. */
// prettier-ignore
const oldNames = {
  bengali: 'bn', byelorussian: 'be', farsi: 'fa', greenlandic: 'kl', kirghiz: 'ky', moldavian: 'ro', nyanja: 'ny',
  nynorsk: 'nn', oriya: 'or', sami: 'se', scottish: 'gd', sinhalese: 'si', tagalog: 'tl', tajiki: 'tg', uighur: 'ug',
}

let codesByName: Map<string, string> | undefined

/** Older bundles name a language in English. */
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
export function localeOf(name: string): Intl.Locale | undefined {
  const tag = codeOf(name) ?? name.replace(/[.@].*/, '').replaceAll('_', '-')
  try {
    // macOS takes Norwegian to mean Bokmål.
    return new Intl.Locale(tag.replace(/^no\b/i, 'nb'), name.endsWith('@latin') ? { script: 'Latn' } : {})
  } catch {
    return undefined
  }
}

/** For a language with two main forms: the region of the second, and the regions that do not follow it. */
const secondForms = new Map<string, [region: string, others: string[]]>([
  ['en', ['GB', ['US', 'CA', 'AS', 'GU', 'MH', 'MP', 'PH', 'PR', 'UM', 'VI', 'JP']]],
  ['es', ['419', ['ES', 'EA', 'IC', 'GQ', 'PH']]],
  ['pt', ['PT', ['BR']]],
])

/** The region whose form of the language is nearest after a locale's own, as Britain's is for India. */
export function parentRegionOf({ language, region = '' }: Intl.Locale): string | undefined {
  const [parent, others] = secondForms.get(language) ?? []
  return others?.includes(region) ? undefined : parent
}
