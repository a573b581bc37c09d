// A GIOChannel whose bytes come from a ContentStream.
import { reportThrown } from '../../common/faults'
import { show } from '../../common/printable'
import type { ContentStream, SeekOrigin } from '../../description/schema/description'
import type { Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { allocate, copyBytes, free, newArray, offsetOf, pointerSize, read, write } from '../../gobject/memory'
import { StreamError, type StreamErrorCode } from '../stream-error'

/** In the order of GSeekType. */
export const seekOrigins: readonly SeekOrigin[] = ['current', 'start', 'end']
/** GIOStatus. */
const status = { error: 0, normal: 1, end: 2 }
/** GFileError, since GIOChannelError has no codes for the last two. */
export const fileErrors: Record<StreamErrorCode, number> = { io: 21, 'not-supported': 23, 'no-permission': 2 }

export const fileErrorDomain = cFunction<() => number>('GLib', 'g_file_error_quark', 'uint ()')
const setError = cFunction<(error: Address, domain: number, code: number, message: string) => void>(
  'GLib',
  'g_set_error_literal',
  'void (pointer, uint, int, string)',
)
const initChannel = cFunction<(channel: Address) => void>('GLib', 'g_io_channel_init', 'void (pointer)')
const setEncoding = cFunction<(channel: Address, encoding: null, error: null) => number>(
  'GLib',
  'g_io_channel_set_encoding',
  'int (pointer, string, pointer)',
)
const setBuffered = cFunction<(channel: Address, buffered: boolean) => void>(
  'GLib',
  'g_io_channel_set_buffered',
  'void (pointer, bool)',
)

const streams = new Map<Address, ContentStream>()

/** Runs one operation, and turns a failure into a GError. */
function attempt(
  channel: Address,
  name: string,
  error: Address,
  work: (stream: ContentStream) => number,
): number {
  try {
    const stream = streams.get(channel)
    if (!stream) throw new StreamError('io', 'The stream is closed')
    return work(stream)
  } catch (thrown) {
    if (!(thrown instanceof StreamError)) reportThrown(`A content stream's ${name}()`, thrown)
    const { code, message } = thrown instanceof StreamError ? thrown : new StreamError('io')
    setError(error, fileErrorDomain(), fileErrors[code], message)
    return status.error
  }
}

function readInto(channel: Address, buffer: Address, count: number, error: Address): [number, number] {
  let length = 0
  const result = attempt(channel, 'read', error, (stream) => {
    const bytes: unknown = stream.read(count)
    if (!(bytes instanceof Uint8Array) || bytes.length > count) {
      throw new TypeError(`it returned ${show(bytes)}; it must return a Uint8Array of at most ${count} bytes`)
    }
    length = bytes.length
    if (length > 0) copyBytes(buffer, bytes, length)
    return length > 0 ? status.normal : status.end
  })
  return [result, length]
}

function seek(channel: Address, offset: number, origin: number, error: Address): number {
  return attempt(channel, 'seek', error, (stream) => {
    if (!stream.seek) throw new StreamError('not-supported', 'The stream cannot seek')
    stream.seek(offset, seekOrigins[origin] ?? 'start')
    return status.normal
  })
}

function close(channel: Address, error: Address): number {
  return attempt(channel, 'close', error, (stream) => {
    streams.delete(channel)
    stream.close?.()
    return status.normal
  })
}

function finalize(channel: Address): void {
  if (streams.has(channel)) close(channel, 0)
  free(channel)
}

const label = 'A content stream'

/** In the order of GIOFuncs. The channel is never writable, so GLib refuses a write before it gets here. */
const functions = lazy(() =>
  newArray('pointer', [
    closure('int (pointer, pointer, size, out size, pointer)', label, readInto),
    0,
    closure('int (pointer, int64, int, pointer)', label, seek),
    closure('int (pointer, pointer)', label, close),
    // Always ready, as a file is.
    closure('pointer ()', label, cFunction('GLib', 'g_idle_source_new', 'pointer ()')),
    closure('void (pointer)', label, finalize),
    closure('int ()', label, () => status.normal),
    closure('int ()', label, () => 0),
  ]),
)

const readableAndSeekable = (1 << 3) | (1 << 5)

export function newChannel(stream: ContentStream): Address {
  // The typelib misplaces bit fields. They follow this six-byte array, and two pointers end the struct.
  const bits = offsetOf('GLib', 'IOChannel', 'partial_write_buf') + 6
  const channel = allocate(bits + 4 * pointerSize)
  initChannel(channel)
  write(channel + offsetOf('GLib', 'IOChannel', 'funcs'), 'pointer', functions())
  write(channel + bits, 'uint16', read(channel + bits, 'uint16') | readableAndSeekable)
  setEncoding(channel, null, null)
  setBuffered(channel, false)
  streams.set(channel, stream)
  return channel
}
