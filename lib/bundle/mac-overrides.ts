// A key or a file whose name ends in -macos stands in for the one without.
import { dictionaryOf, type PlistDictionary } from './values'

const SUFFIX = '-macos'
const fixedKeys = ['CFBundleExecutable', 'CFBundleIdentifier']

export function withMacKeys(dictionary: PlistDictionary): PlistDictionary {
  const entries = Object.entries(dictionary)
  const overrides = entries
    .filter(([key]) => key.endsWith(SUFFIX))
    .map(([key, value]) => [key.slice(0, -SUFFIX.length), value] as const)
    .filter(([key]) => key !== '' && !fixedKeys.includes(key))
  return dictionaryOf([...entries, ...overrides])
}

/** The file names that answer for one, best first. Elsewhere than on macOS, an app keeps its plain file. */
export function namesFor(file: string): string[] {
  const places = [...file.matchAll(/(?<=.)(?=\.[^-]*$|$)/g)].map(({ index }) => index)
  const forMac = places.map((index) => file.slice(0, index) + SUFFIX + file.slice(index))
  return process.platform === 'darwin' ? [...forMac, file] : [file, ...forMac]
}
