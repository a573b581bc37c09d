import { poll } from '../../atspi/poll'
import { printableLines } from '../../common/printable'
import type { Desktop } from './desktop'
import { captureOutput } from './output'
import { howItEnded, runInBackground } from './processes'

const startTimeout = 30_000

/** Starts a server, and waits for `ready` to give something. That is passed what came on descriptor 3. */
export async function startServer(
  desktop: Desktop,
  [program = '', ...args]: string[],
  ready: (printed: string) => string | undefined = wholeLine,
  env: NodeJS.ProcessEnv = {},
): Promise<string> {
  const server = desktop.spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe', 'pipe'], env })
  const output = captureOutput(server)
  let printed = ''
  server.stdio[3]?.on('data', (bytes: Buffer) => (printed += bytes.toString()))
  runInBackground(server)
  await poll(() => ready(printed) ?? howItEnded(server), startTimeout, 3)
  const answer = ready(printed)
  if (answer !== undefined) return answer
  const cause = howItEnded(server) ?? `was not ready in ${startTimeout} ms`
  throw new Error(`The private desktop did not start: ${program} ${cause}\n${printableLines(output())}`)
}

/** The text, once it has its line break. */
export function wholeLine(text: string): string | undefined {
  return text.endsWith('\n') ? text.trim() : undefined
}
