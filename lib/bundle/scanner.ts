import { valueCounter } from './limits'
import { quote } from './quote'

const LINE_END = /\r\n?|\n/

/** A place in a text, for the readers of both text forms. */
export class Scanner {
  protected position = 0
  protected readonly count: (depth: number) => void = valueCounter()

  constructor(protected readonly text: string) {}

  /** Passes over what a sticky pattern matches here, and gives it. */
  protected match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position
    const found = pattern.exec(this.text)?.[0]
    this.position += found?.length ?? 0
    return found
  }

  protected isAt(start: string): boolean {
    return this.text.startsWith(start, this.position)
  }

  protected expected(wanted: string): Error {
    const rest = this.text.slice(this.position, this.position + 20).split(LINE_END)[0]
    const end = this.position < this.text.length ? 'the end of the line' : 'the end of the file'
    return this.error(`expected ${wanted}, but found ${rest ? quote(rest) : end}`)
  }

  protected error(cause: string, position: number = this.position): Error {
    return new Error(`line ${lineAt(this.text, position)}: ${cause}`)
  }
}

export function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(LINE_END).length
}
