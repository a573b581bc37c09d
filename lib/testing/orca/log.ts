import { GrowingFile } from '../desktop/output'
import { echoMarks } from './remote'

// Orca indents the later lines of an entry by the width of its time stamp.
const continuation = /\n {18}/g
const entryBreak = /\n(?! {18})/
const speechEntry =
  /^(?:[\d:.]+ - )?SPEECH OUTPUT: '(.*?)'(?: ?voice=\w+)? ?(?:\{'[\w-]+': .*\}|\{\}|None|\[.*\])?\s*$/s
const brailleEntry = /^(?:[\d:.]+ - )?BRAILLE LINE: +'(.*)'\s*$/s

/** What Orca says in one entry of its debug log, if that entry is speech. */
function speechIn(entry: string): string | undefined {
  return speechEntry.exec(entry.replace(continuation, '\n'))?.[1]?.trim() || undefined
}

/** Reads Orca's debug log as it grows, and collects the speech and the braille in it. */
export class OrcaLog {
  readonly speech: string[] = []
  /** The speech without Orca's names for the keys that were pressed. */
  readonly answers: string[] = []
  readonly braille: string[] = []
  isListening = false
  /** The newest whole entry, for error messages. */
  lastEntry = ''
  private readonly file: GrowingFile
  private unfinished = ''
  private isEchoing = false

  constructor(path: string) {
    this.file = new GrowingFile(path)
  }

  /** How much Orca has logged, which grows whenever it does anything. */
  get size(): number {
    return this.file.position
  }

  /** Reads what Orca has written since the last call. */
  catchUp(): void {
    for (const text of this.file.read()) this.unfinished += text
    // Orca flushes each entry whole, so an entry is complete once its line has ended.
    const entries = this.unfinished.split(entryBreak)
    this.unfinished = entries.pop() ?? ''
    this.lastEntry = entries.at(-1) ?? this.lastEntry
    for (const entry of entries) {
      const said = speechIn(entry)
      const line = brailleEntry.exec(entry.replace(continuation, '\n'))?.[1]?.trim()
      if (said !== undefined) {
        this.speech.push(said)
        if (!this.isEchoing) this.answers.push(said)
      } else if (entry === echoMarks.start || entry === echoMarks.end)
        this.isEchoing = entry === echoMarks.start
      // Orca paints a line again whenever its cursor moves.
      else if (line && line !== this.braille.at(-1)) this.braille.push(line)
      else if (/ORCA: Starting (ATSPI registry|Atspi main)/i.test(entry)) this.isListening = true
    }
  }

  close(): void {
    this.catchUp()
    this.file.close()
  }
}
