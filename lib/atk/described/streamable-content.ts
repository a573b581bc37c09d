import type { ContentStream, SeekOrigin } from '../../description/types/content'
import { orFailingStream } from '../slots/streamable-content'
import { StreamError } from '../stream-error'
import { implementing } from '../subclass/implementing'
import type { Feature } from './described'

function streamOf(bytes: Uint8Array): ContentStream {
  let position = 0
  return {
    read(count: number): Uint8Array {
      const chunk = bytes.subarray(position, position + count)
      position += chunk.length
      return chunk
    },
    seek(offset: number, from: SeekOrigin): void {
      const target = offset + { start: 0, current: position, end: bytes.length }[from]
      if (target < 0) throw new StreamError('io', 'The seek goes before the start of the stream')
      position = target
    },
  }
}

export const withStreamableContent: Feature = (Base) =>
  class DescribedContent extends implementing(Base, 'StreamableContent') {
    #types(): readonly string[] {
      return this.node.read('content.types', this.node.description.content?.types) ?? []
    }

    override streamableContent_getNMimeTypes(): number {
      return this.#types().length
    }

    override streamableContent_getMimeType(index: number): string | null {
      return this.#types()[index] ?? null
    }

    override streamableContent_getStream(type: string): ContentStream | null {
      const { content } = this.node.description
      if (!content || !this.#types().includes(type)) return null
      // A StreamError is the author's answer, and no fault.
      const opened = this.node.read('content.open', function (this: unknown) {
        return orFailingStream(() => content.open.call(this, type))
      })
      if (typeof opened === 'string') return streamOf(Buffer.from(opened))
      return opened instanceof Uint8Array ? streamOf(opened) : (opened ?? null)
    }

    override streamableContent_getUri(type: string | null): string | null {
      const types = this.#types()
      const wanted = type ?? types[0]
      if (wanted === undefined || !types.includes(wanted)) return null
      return this.node.read('content.uri', this.node.description.content?.uri, wanted) ?? null
    }
  }
