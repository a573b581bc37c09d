import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'

const chunkSize = 65_536

/** A file that a child writes to. While the test is busy a pipe fills, and then stops the child or loses its text. */
export class FollowedFile {
  /** Open for appending, so it can be one of the child's streams. */
  readonly descriptor: number
  /** How many bytes have been read. */
  position = 0
  private isClosed = false
  private readonly decoder = new StringDecoder('utf8')

  constructor(path: string) {
    this.descriptor = openSync(path, 'a+', 0o600)
  }

  /** Gives, in pieces, what had been written when it was called and has not been given before. */
  *read(): Generator<string> {
    if (this.isClosed) return
    const { size } = fstatSync(this.descriptor)
    // A shell's `> /dev/stderr` empties it.
    if (size < this.position) this.position = 0
    while (this.position < size) {
      const chunk = Buffer.allocUnsafe(Math.min(size - this.position, chunkSize))
      const count = readSync(this.descriptor, chunk, 0, chunk.length, this.position)
      if (count === 0) return
      this.position += count
      yield this.decoder.write(chunk.subarray(0, count))
    }
  }

  close(): void {
    if (!this.isClosed) closeSync(this.descriptor)
    this.isClosed = true
  }
}
