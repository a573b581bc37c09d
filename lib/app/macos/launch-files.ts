import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'

function canonical(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return resolve(path)
  }
}

/** Cocoa takes each argument of the process for a file to open, and so reports the scripts that Node was given. */
export class LaunchFiles {
  private readonly unreported = new Set(
    [process.argv[1], require.main?.filename, ...process.execArgv].flatMap((path) =>
      path ? canonical(path) : [],
    ),
  )

  /** True once for each, since the user may open it later. */
  take(path: string): boolean {
    return this.unreported.size > 0 && this.unreported.delete(canonical(path))
  }
}
