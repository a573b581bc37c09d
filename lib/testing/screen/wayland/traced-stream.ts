import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { FollowedFile } from '../../desktop/followed-file'
import type { OutputSource } from '../../desktop/output'
import { Surfaces } from './surfaces'
import { TraceReader } from './trace'

/** An app's standard error, which holds the trace among what the app prints. */
export class TracedStream implements OutputSource {
  private readonly file: FollowedFile
  private readonly seen = new Surfaces()
  private readonly reader = new TraceReader((message) => this.seen.take(message))
  onLines: (lines: string) => void = () => {}

  constructor() {
    const folder = mkdtempSync(join(tmpdir(), 'gtk-access-trace-'))
    this.file = new FollowedFile(join(folder, 'stderr'))
    // With no name, it lasts only while it is open.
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
