// A ContentStream whose bytes come from a GIOChannel.
import { assertValid, integerFrom, oneOf } from '../../common/rules'
import type { ContentStream, SeekOrigin } from '../../description/schema/description'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { read } from '../../gobject/memory'
import { StreamError, type StreamErrorCode } from '../stream-error'
import { fileErrorDomain, fileErrors, seekOrigins } from './channel-writer'

const readChars = cFunction<(channel: Address, into: Uint8Array, count: number) => [number, number, Address]>(
  'GLib',
  'g_io_channel_read_chars',
  'int (pointer, pointer, size, out size, out pointer)',
)
const seekPosition = cFunction<(channel: Address, offset: number, origin: number) => [number, Address]>(
  'GLib',
  'g_io_channel_seek_position',
  'int (pointer, int64, int, out pointer)',
)
const shutDown = cFunction<(channel: Address, flush: boolean) => [number, Address]>(
  'GLib',
  'g_io_channel_shutdown',
  'int (pointer, bool, out pointer)',
)
const flagsOf = cFunction<(channel: Address) => number>('GLib', 'g_io_channel_get_flags', 'int (pointer)')
const unrefChannel = cFunction<(channel: Address) => void>('GLib', 'g_io_channel_unref', 'void (pointer)')
const freeError = cFunction<(error: Address) => void>('GLib', 'g_error_free', 'void (pointer)')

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

/** Takes over the reference to the channel. */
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
