// An app under Orca, for timing how long a key takes to be spoken.
import { execFileSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { type App, launch } from 'gtk-access/testing'
import { type Command, ours, peers } from './programs'

/** Milliseconds that are enough for Orca to finish with one key before the next. */
export const rest = 250

/** `key` is one chord, or several with spaces between them. */
export type Step = [label: string, key: string, words: RegExp]

/** One app, with a desktop and an Orca of its own. */
export class Listener {
  private constructor(
    readonly app: App,
    private readonly folder: string,
    private readonly requests: number,
  ) {}

  /** The kit gives an app no input, so a pipe brings it the lines from `send`. */
  static async of(command: Command): Promise<Listener> {
    const folder = mkdtempSync(join(tmpdir(), 'gtk-access-bench-'))
    const pipe = join(folder, 'requests')
    execFileSync('mkfifo', [pipe])
    const requests = openSync(pipe, 'r+')
    const app = await launch('sh', ['-c', 'exec "$@" < "$0"', pipe, ...command], {
      orca: true,
      braille: false,
    })
    return new Listener(app, folder, requests)
  }

  /** Writes a line to the app's standard input, and gives the app and Orca time to settle. */
  async send(line: string): Promise<void> {
    writeSync(this.requests, `${line}\n`)
    await pause(2 * rest)
  }

  /** Milliseconds from a step's first key to its words, after a rest. */
  async time([, key, words]: Step): Promise<number> {
    await pause(rest)
    const { orca, client } = this.app
    const [heard, begun] = [orca.transcript.length, performance.now()]
    const pressing = (async () => {
      for (const chord of key.split(' ')) await client.keyboard.press(chord)
    })()
    while (!orca.transcript.slice(heard).some((said) => words.test(said))) {
      if (performance.now() - begun > 30_000)
        throw new Error(
          `After ${key}, Orca did not say ${words}, but: ${orca.transcript.slice(heard).join(' | ')}`,
        )
      await pause(1)
    }
    const taken = performance.now() - begun
    await pressing
    return taken
  }

  close(): Promise<void> {
    closeSync(this.requests)
    rmSync(this.folder, { recursive: true })
    return this.app.close()
  }
}

/** Runs GtkTreeView, and our rows on each toolkit, each under its own Orca. */
export async function besideTreeView(
  work: (stock: Listener, toolkits: Record<'GTK 3' | 'GTK 4', Listener>) => Promise<void>,
): Promise<void> {
  const stock = await Listener.of([peers.PyGObject[0], join(__dirname, 'peers', 'tree-view.py')])
  const toolkits = {
    'GTK 3': await Listener.of(ours('speech-gtk3')),
    'GTK 4': await Listener.of(ours('speech-gtk4')),
  }
  try {
    await work(stock, toolkits)
  } finally {
    for (const listener of [stock, ...Object.values(toolkits)]) await listener.close()
  }
}
