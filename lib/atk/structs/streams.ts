// Content streams, to and from GLib's GIOChannel.
import { reportThrown } from '../../common/faults'
import { show } from '../../common/printable'
import { assertValid, integerFrom, oneOf } from '../../common/rules'
import type { ContentStream, SeekOrigin } from '../../description/schema/description'
import type { Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { allocate, copyBytes, free, newArray, offsetOf, pointerSize, read, write } from '../../gobject/memory'

/** Why a stream failed. */
export type StreamErrorCode = 'io' | 'not-supported' | 'no-permission'

const messages: Record<StreamErrorCode, string> = {
  io: 'The stream could not be read',
  'not-supported': 'The stream does not support that',
  'no-permission': 'Permission to read the stream is denied',
}
const codes = oneOf(Object.keys(messages))

/** Throw this from a content stream to give its reader an error. It is not reported as a fault. */
export class StreamError extends Error {
  /** Which kind of failure it is. */
  readonly code: StreamErrorCode

  constructor(code: StreamErrorCode, message: string = messages[code]) {
    assertValid('StreamError', 'code', code, codes)
    super(message)
    this.name = 'StreamError'
    this.code = code
  }
}

/** In the order of GSeekType. */
const seekOrigins: readonly SeekOrigin[] = ['current', 'start', 'end']
/** GIOStatus. */
const status = { error: 0, normal: 1, end: 2 }
/** The GFileError for each code. GIOChannelError has none for the last two. */
const fileErrors: Record<StreamErrorCode, number> = { io: 21, 'not-supported': 23, 'no-permission': 2 }

const fileErrorDomain = cFunction('GLib', 'g_file_error_quark', 'uint ()')
const setError = cFunction('GLib', 'g_set_error_literal', 'void (pointer, uint, int, string)')
const initChannel = cFunction('GLib', 'g_io_channel_init', 'void (pointer)')
const setEncoding = cFunction('GLib', 'g_io_channel_set_encoding', 'int (pointer, string, pointer)')
const setBuffered = cFunction('GLib', 'g_io_channel_set_buffered', 'void (pointer, bool)')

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

/** The channel's GIOFuncs. It is never writable, so GLib refuses a write before it gets here. */
const functions = lazy(() =>
  newArray('pointer', [
    closure('int (pointer, pointer, size, out size, pointer)', label, readInto),
    0,
    closure('int (pointer, int64, int, pointer)', label, seek),
    closure('int (pointer, pointer)', label, close),
    // The channel is always ready, as a file is.
    closure('pointer ()', label, cFunction('GLib', 'g_idle_source_new', 'pointer ()')),
    closure('void (pointer)', label, finalize),
    closure('int ()', label, () => status.normal),
    closure('int ()', label, () => 0),
  ]),
)

const readableAndSeekable = (1 << 3) | (1 << 5)

/** Makes a GIOChannel whose bytes come from a ContentStream. */
export function newChannel(stream: ContentStream): Address {
  // The typelib misplaces bit fields. They come after this six-byte array, and two pointers end the struct.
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

const readChars = cFunction(
  'GLib',
  'g_io_channel_read_chars',
  'int (pointer, pointer, size, out size, out pointer)',
)
const seekPosition = cFunction('GLib', 'g_io_channel_seek_position', 'int (pointer, int64, int, out pointer)')
const shutDown = cFunction('GLib', 'g_io_channel_shutdown', 'int (pointer, bool, out pointer)')
const flagsOf = cFunction('GLib', 'g_io_channel_get_flags', 'int (pointer)')
const unrefChannel = cFunction('GLib', 'g_io_channel_unref', 'void (pointer)')
const freeError = cFunction('GLib', 'g_error_free', 'void (pointer)')

const seekableFlag = 1 << 4
const byteCount = integerFrom(0)
const anyOffset = integerFrom(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
const anOrigin = oneOf(seekOrigins)
const unclosed = new FinalizationRegistry(unrefChannel)

function throwIfSet(error: Address): void {
  if (!error) return
  const number = read(error, 'uint') === fileErrorDomain() ? read(error + 4, 'int') : undefined
  const code = (Object.keys(fileErrors) as StreamErrorCode[]).find((name) => fileErrors[name] === number)
  const failure = new StreamError(code ?? 'io', read<string>(error + 8, 'string'))
  freeError(error)
  throw failure
}

/** A ContentStream whose bytes come from a GIOChannel. It takes over the reference to the channel. */
export class ChannelReader implements Required<ContentStream> {
  #channel: Address

  constructor(channel: Address) {
    this.#channel = channel
    unclosed.register(this, channel, this)
  }

  #open(): Address {
    if (!this.#channel) throw new StreamError('io', 'The stream is closed')
    return this.#channel
  }

  read(count: number): Uint8Array {
    assertValid('read', 'count', count, byteCount)
    const [channel, bytes] = [this.#open(), new Uint8Array(count)]
    if (count === 0) return bytes
    const [, length, error] = readChars(channel, bytes, count)
    throwIfSet(error)
    return bytes.slice(0, length)
  }

  seek(offset: number, from: SeekOrigin): void {
    assertValid('seek', 'offset', offset, anyOffset)
    assertValid('seek', 'from', from, anOrigin)
    if (!(flagsOf(this.#open()) & seekableFlag))
      throw new StreamError('not-supported', 'The stream cannot seek')
    throwIfSet(seekPosition(this.#channel, offset, seekOrigins.indexOf(from))[1])
  }

  close(): void {
    const channel = this.#channel
    if (!channel) return
    this.#channel = 0
    unclosed.unregister(this)
    const [, error] = shutDown(channel, false)
    unrefChannel(channel)
    throwIfSet(error)
  }
}
