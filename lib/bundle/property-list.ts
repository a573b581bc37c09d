// Reads a property list from a file, and chooses the reader for its form.
import { readFileSync, statSync } from 'node:fs'
import { decodeBuffer } from 'encoding-sniffer'
import { printable } from '../common/printable'
import { isBinaryPlist, parseBinaryPlist } from './binary-plist'
import { pathFrom } from './files'
import { parseOpenStepPlist } from './openstep-plist'
import { isDictionary, MAX_BYTES, type PlistDictionary, type PlistValue, tooLarge } from './values'
import { parseXmlPlist } from './xml-plist'

/** A property list could not be read. The message names the file and the cause. */
export class PropertyListError extends Error {
  /** Always `'PropertyListError'`. */
  override readonly name = 'PropertyListError'
  /** The file's absolute path. */
  readonly file: string

  /** @internal */
  constructor(file: string, cause: unknown) {
    const reason = cause instanceof Error ? cause.message : String(cause)
    super(printable(`Cannot read the property list ${file}: ${reason}`), { cause })
    this.file = file
  }
}

function readBytes(file: string): Buffer {
  const status = statSync(file, { throwIfNoEntry: false })
  if (!status) throw new Error('there is no such file')
  // Reading a pipe or a device might never end.
  if (!status.isFile()) throw new Error('it is not a regular file')
  if (status.size > MAX_BYTES) throw tooLarge()
  return readFileSync(file)
}

function parse(file: string): PlistValue {
  const bytes = readBytes(file)
  if (isBinaryPlist(bytes)) return parseBinaryPlist(bytes)
  // The library looks no further than a declaration reaches, or it would obey an HTML <meta charset> inside a value.
  const text = decodeBuffer(bytes, { defaultEncoding: 'utf-8', maxBytes: bytes[0] === 0x3c ? 64 : 8 })
  // An empty .strings file has nothing to translate. Any other empty file is what a failed build leaves.
  if (/^\ufeff*$/.test(text) && !/\.strings$/i.test(file)) throw new Error('it is empty')
  const isXml = /^\s*</.test(text) && !/^\s*<[\da-f\s]*>/i.test(text)
  if (isXml) return parseXmlPlist(text)
  return parseOpenStepPlist(text, (cause) =>
    warnOnce(`${file}: ${cause}. The rest is ignored, as it is on macOS`),
  )
}

/**
 * Reads a property list in XML, binary or OpenStep form, or a `.strings` file. The content decides the form.
 * @throws {@link PropertyListError} if it is malformed, over 2 MiB, over 64 levels deep, or holds over 32,768
 * keys and values.
 */
export function readPropertyList(path: string | URL): PlistValue {
  const file = pathFrom(path, 'readPropertyList')
  try {
    return parse(file)
  } catch (cause) {
    throw new PropertyListError(file, cause)
  }
}

/** @internal */
export function readDictionary(file: string): PlistDictionary {
  const value = readPropertyList(file)
  if (isDictionary(value)) return value
  throw new PropertyListError(file, 'its top-level value must be a dictionary of keys and values')
}

const warned = new Set<string>()

/** Gives a warning once, however often its file is read. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return
  warned.add(message)
  process.emitWarning(printable(message), 'GtkAccessWarning')
}
