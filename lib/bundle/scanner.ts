import { show } from '../common/printable'
import { valueCounter } from './values'

const LINE_END = /\r\n?|\n/

/** The decoder puts this character in place of bytes that are not valid in the file's encoding. */
const REPLACEMENT = '\ufffd'

/** A position in a text, with the matching and the errors that the XML and OpenStep readers share. */
export class Scanner {
  protected position = 0
  protected readonly count: (depth: number) => void = valueCounter()

  constructor(protected readonly text: string) {}

  /** Moves past what a sticky pattern matches here, and returns the match. */
  protected match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)?.[0]
    this.position += found?.length ?? 0
    return found
  }

  protected isAt(start: string): boolean {
    return this.text.startsWith(start, this.position)
  }

  /** Throws if the key or value from `start` to here has lost a character in decoding. */
  protected assertDecoded(start: number): void {
    const index = this.text.slice(start, this.position).indexOf(REPLACEMENT)
    if (index >= 0) throw this.notDecoded(start + index)
  }

  protected expected(wanted: string): Error {
    if (this.isAt(REPLACEMENT)) return this.notDecoded(this.position)
    const rest = this.text.slice(this.position, this.position + 20).split(LINE_END)[0]
    const end = this.position < this.text.length ? 'the end of the line' : 'the end of the file'
    return this.error(`expected ${wanted}, but found ${rest ? show(rest) : end}`)
  }

  protected error(cause: string, position: number = this.position): Error {
    const nul = 'found a NUL, as in UTF-32 or in UTF-16 with no byte-order mark; save the file as UTF-8'
    const isAtNul = this.text.slice(position, position + 2).includes('\0')
    return new Error(`line ${this.lineAt(position)}: ${isAtNul ? nul : cause}`)
  }

  private notDecoded(position: number): Error {
    const cause = 'is not valid UTF-8, or holds U+FFFD, the mark of a lost character'
    return new Error(`line ${this.lineAt(position)} ${cause}; correct it, and save the file as UTF-8`)
  }

  private lineAt(position: number): number {
    return this.text.slice(0, position).split(LINE_END).length
  }
}
