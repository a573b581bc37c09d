// Reads an app's Wayland protocol trace. No other program can ask about an app's windows, but libwayland can print the
// app's messages on its standard error.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { GrowingFile, type OutputSource } from '../../desktop/output'
import { Surfaces } from './surfaces'

/** The variable that asks for the trace. */
export const traceVariables = { WAYLAND_DEBUG: 'client' }

/** One message between the app and the compositor. */
export interface TracedMessage {
  /** As in `xdg_toplevel.set_title`. */
  name: string
  object: number
  /** The numbers, and the ids of objects, before any string. `nil` is 0. */
  numbers: number[]
  /** The string, if that is the only argument. */
  text: string | undefined
}

// The start of a traced message. Versions of libwayland differ in the time stamp, the queue's name, and @ or #.
const opening =
  /\[ *[\d:]+\.\d+\] (?:TID#\d+ )?(?:\{[^}]*\} )?(?:discarded )? ?(?:-> )?(?:discarded )?([\w[\]]+)[@#](\d+)\.(\w+|\[event \d+\])\(/
const closedString = /"(?:, [^"\n]*)?\)$/
const longestMessage = 8192

function numberIn(argument: string): number {
  // A locale may write a fraction with a comma, which has no space after it.
  return Number(/(?:^|[@#])(-?[\d.,]+)$/.exec(argument)?.[1]?.replace(',', '.') ?? 0)
}

/** Splits an app's standard error into the trace and all else. */
class TraceReader {
  private partLine = ''
  /** The start of a message whose string has a line break in it. */
  private partMessage = ''

  constructor(private readonly onMessage: (message: TracedMessage) => void) {}

  /** What the app has printed of a line, unless that may turn out to be a message. */
  get unfinished(): string {
    return this.partMessage || stripVTControlCharacters(this.partLine).startsWith('[') ? '' : this.partLine
  }

  /** Takes more of the stream, and gives the whole lines that the app itself printed. */
  read(text: string): string {
    const lines = (this.partLine + text).split('\n')
    this.partLine = (lines.pop() ?? '').slice(-1_000_000)
    return lines.map((line) => this.readLine(line)).join('')
  }

  private readLine(line: string): string {
    // libwayland colours the trace if FORCE_COLOR is set to anything.
    const whole = this.partMessage + stripVTControlCharacters(line)
    this.partMessage = ''
    const found = opening.exec(whole)
    if (!found) return `${line}\n`
    const [head, kind, object, member] = found
    const rest = whole.slice(found.index + head.length)
    const isClosed = rest.includes('"') ? closedString.test(rest) : rest.endsWith(')')
    if (!isClosed && rest.length < longestMessage) {
      this.partMessage = `${whole}\n`
      return ''
    }
    this.onMessage({
      name: `${kind}.${member}`,
      object: Number(object),
      numbers: (rest.slice(0, -1).split('"')[0] ?? '').split(', ').map(numberIn),
      text: /^"(.*)"\)$/s.exec(rest)?.[1],
    })
    return whole.slice(0, found.index)
  }
}

/** An app's standard error, which holds the trace among what the app prints. */
export class TracedStream implements OutputSource {
  private readonly file: GrowingFile
  private readonly seen = new Surfaces()
  private readonly reader = new TraceReader((message) => this.seen.take(message))
  onLines: (lines: string) => void = () => {}

  constructor() {
    const folder = mkdtempSync(join(tmpdir(), 'gtk-access-trace-'))
    this.file = new GrowingFile(join(folder, 'stderr'))
    // The file is unlinked at once, so that it lasts only while it is open.
    rmSync(folder, { recursive: true })
  }

  get descriptor(): number {
    return this.file.descriptor
  }

  /** The app's windows and input, up to this moment. */
  get surfaces(): Surfaces {
    this.catchUp()
    return this.seen
  }

  get unfinished(): string {
    return this.reader.unfinished
  }

  close(): void {
    this.catchUp()
    this.file.close()
  }

  catchUp(): void {
    for (const text of this.file.read()) this.onLines(this.reader.read(text))
  }
}
