import { callable, having, optional } from '../../common/rules'
import type { ContentStream } from '../../description/schema/description'
import type { Address } from '../../gobject/addon'
import { StreamError } from '../stream-error'
import { ChannelReader } from '../structs/channel-reader'
import { newChannel } from '../structs/channel-writer'
import { vet } from '../structs/struct'
import { each, indexBelow } from './guards'
import { guarded, type SlotTable } from './slot'

/** The slots of AtkStreamableContent. The bus does not carry them, so only this process can ask. */
export interface StreamableContentSlots {
  /** How many MIME types are on offer. */
  streamableContent_getNMimeTypes(): number
  /** One of them, the default first. */
  streamableContent_getMimeType(index: number): string | null
  /** The data in one of them. A `StreamError` thrown here reaches the reader on its first read. */
  streamableContent_getStream(type: string): ContentStream | null
  /** Where else it can be had. Null asks for the default type. */
  streamableContent_getUri(type: string | null): string | null
}

const aStream = optional(having({ read: callable, seek: optional(callable), close: optional(callable) }))

/** `get_stream` has no way to give an error, so the stream carries it. */
export function orFailingStream<Result>(open: () => Result): Result | ContentStream {
  try {
    return open()
  } catch (thrown) {
    if (!(thrown instanceof StreamError)) throw thrown
    const fail = (): never => {
      throw thrown
    }
    return { read: fail, seek: fail }
  }
}

export const streamableContentSlots: SlotTable<StreamableContentSlots> = {
  streamableContent_getNMimeTypes: 'int (self)',
  streamableContent_getMimeType: guarded(
    'string (self, int)',
    each(indexBelow('streamableContent_getNMimeTypes')),
  ),
  streamableContent_getStream: {
    signature: 'pointer (self, string)',
    serve: (method) =>
      function (type) {
        const stream = orFailingStream(() => method.call(this, type))
        vet(stream, aStream, 'an object with read(), or null')
        return stream ? newChannel(stream as ContentStream) : 0
      },
    call: (native) =>
      function (type) {
        const channel = native.call(this, type) as Address
        return channel ? new ChannelReader(channel) : null
      },
  },
  streamableContent_getUri: 'string (self, string)',
}
