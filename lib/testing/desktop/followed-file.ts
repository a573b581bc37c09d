import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'

const chunkSize = 65_536

/**
 * Reads a file as a child process writes to it. A pipe would fill while the test is busy, and then block the child or
 * lose text.
 */
export class FollowedFile {
  /** The file is open for appending, so this can be one of the child's streams. */
  readonly descriptor: number
  /** How many bytes have been read. */
  position = 0
  private isClosed = false
  private readonly decoder = new StringDecoder('utf8')

  constructor(path: string) {
    this.descriptor = openSync(path, 'a+', 0o600)
  }

  /** Yields, in pieces, what has been written since the last call. */
  *read(): Generator<string> {
    if (this.isClosed) return
    const { size } = fstatSync(this.descriptor)
    // A shell's `> /dev/stderr` empties the file.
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
