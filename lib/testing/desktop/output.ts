// Collects what a child process prints, to a pipe or to a file.
import type { ChildProcess } from 'node:child_process'
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'
import { printableLines } from '../../common/printable'

const mostKept = 1_000_000
const longestWarning = 10_000
const mostWarnings = 100_000

const isWarning = (line: string): boolean =>
  /\b(WARNING|CRITICAL|ERROR)\b/.test(line.slice(0, Math.max(0, line.lastIndexOf('**'))))

/** Output of a child that does not come through a pipe. */
export interface OutputSource {
  /** Takes the whole lines as they are read. */
  onLines: (lines: string) => void
  /** Reads what has come since the last call. */
  catchUp(): void
  readonly unfinished: string
}

/** The end of what a child prints, and the warnings in all of it. */
export class Output {
  private kept = ''
  private readonly finishedWarnings: string[] = []
  /** The line that each stream is in the middle of. */
  private readonly partLines = new Map<unknown, string>()

  constructor(
    child: ChildProcess,
    private readonly other?: OutputSource,
  ) {
    if (other) other.onLines = (lines) => this.add(other, lines)
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        other?.catchUp()
        this.add(stream, text)
      })
    }
  }

  get text(): string {
    this.other?.catchUp()
    return this.kept.slice(-mostKept) + (this.other?.unfinished ?? '')
  }

  /** The lines that GLib logged as warnings or worse. */
  get warnings(): string[] {
    this.other?.catchUp()
    return [
      ...this.finishedWarnings,
      ...[...this.partLines.values(), this.other?.unfinished ?? ''].filter(isWarning),
    ]
  }

  private add(stream: unknown, text: string): void {
    this.kept += text
    // Trimming copies all the text, so it is done seldom.
    if (this.kept.length > 2 * mostKept) this.kept = this.kept.slice(-mostKept)
    const lines = ((this.partLines.get(stream) ?? '') + text).split('\n')
    this.partLines.set(stream, lines.pop()?.slice(0, longestWarning) ?? '')
    for (const line of lines.filter(isWarning).slice(0, mostWarnings - this.finishedWarnings.length)) {
      // The line is copied, since a slice would keep alive the whole chunk that it came from.
      this.finishedWarnings.push(structuredClone(line.slice(0, longestWarning)))
    }
  }
}

/** Keeps the end of what a child prints, and gives a function that reads it. */
export function captureOutput(child: ChildProcess): () => string {
  const output = new Output(child)
  return () => output.text
}

/** The end of what a program printed, for an error message. */
export function outputSection(output: string): string {
  return output.trim() ? `\n\nIts output:\n${printableLines(output.slice(-4000))}` : ''
}

const chunkSize = 65_536

/**
 * Reads a file as a child process writes to it. A pipe would fill while the test is busy, and then block the child or
 * lose text.
 */
export class GrowingFile {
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
