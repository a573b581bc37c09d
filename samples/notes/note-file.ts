import { readFileSync, statSync, unwatchFile, watchFile, writeFileSync } from 'node:fs'

const MAX_BYTES = 5 * 2 ** 20

/** The file behind a note. */
export class NoteFile {
  private seenAt: number | undefined
  private listener: (() => void) | undefined

  constructor(readonly path: string) {}

  /** Whether another program has changed the file since it was last read or written here. */
  get hasChanged(): boolean {
    const modifiedAt = statSync(this.path, { throwIfNoEntry: false })?.mtimeMs
    return modifiedAt !== undefined && modifiedAt !== this.seenAt
  }

  read(): string {
    const status = statSync(this.path)
    if (!status.isFile() || status.size > MAX_BYTES) throw new Error('Notes opens text files of up to 5 MB.')
    this.seenAt = status.mtimeMs
    const bytes = readFileSync(this.path)
    const text = bytes.toString()
    // Saving text that was decoded wrongly would damage the file.
    if (text.includes('\0') || !bytes.equals(Buffer.from(text))) throw new Error('It is not text in UTF-8.')
    return text
  }

  write(text: string): void {
    writeFileSync(this.path, text)
    this.seenAt = statSync(this.path).mtimeMs
  }

  watch(changed: () => void): void {
    this.listener = () => void (this.hasChanged && changed())
    watchFile(this.path, { interval: 1000 }, this.listener)
  }

  unwatch(): void {
    if (this.listener) unwatchFile(this.path, this.listener)
  }
}
