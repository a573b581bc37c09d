import { homedir } from 'node:os'
import { join } from 'node:path'
import { readDictionary } from './property-list'

/** An app that the Finder starts has no LANG, so the system's setting is read from its file. */
function macLanguages(): string[] {
  try {
    const list = readDictionary(
      join(homedir(), 'Library/Preferences/.GlobalPreferences.plist'),
    ).AppleLanguages
    return Array.isArray(list) ? list.filter((language) => typeof language === 'string') : []
  } catch {
    // That file is the system's business, and no reason for a bundle not to open.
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
