// Runs the programs that are measured, each in a process of its own on a private desktop.
import { type ChildProcess, execSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { type Desktop, startDesktop } from 'gtk-access/testing'

export type Command = [program: string, ...args: string[]]
/** What a program measured, by name. */
export type Figures = Record<string, number | undefined>

const root = join(__dirname, '..')
const built = join(root, 'build', 'bench')

// PyGObject belongs to the system's Python, which may not be the first on PATH.
const python = execSync('command -pv python3', { encoding: 'utf8' }).trim()
const peer = (file: string): string => join(__dirname, 'peers', file)

export const peers = {
  C: [join(built, 'c-peer')],
  'C on GTK 4': [join(built, 'gtk4-stock')],
  PyGObject: [python, peer('peer.py')],
  GJS: ['gjs', peer('peer.gjs.js')],
  'C in node-gtk': [process.execPath, peer('c-in-node-gtk.js')],
  'node-gtk': [process.execPath, peer('bare-node-gtk.js')],
} satisfies Record<string, Command>

export function ours(script: string, ...args: (string | number)[]): Command {
  const file = join(__dirname, 'ours', `${script}.ts`)
  return [process.execPath, '--expose-gc', '--require', 'ts-node/register', file, ...args.map(String)]
}

export function start(desktop: Desktop, [program, ...args]: Command): ChildProcess {
  const env = { GI_TYPELIB_PATH: built, LD_LIBRARY_PATH: built }
  return desktop.spawn(program, args, { cwd: root, env, stdio: ['pipe', 'pipe', 'inherit'] })
}

/** Gives a function that sends a program a line, and resolves to the line that it answers with. */
export function dialogueWith(child: ChildProcess): (question: string) => Promise<string> {
  if (!child.stdout) throw new Error(`${child.spawnfile} has no output`)
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return async (question) => {
    child.stdin?.write(`${question}\n`)
    const line = await lines.next()
    if (line.done) throw new Error(`${child.spawnfile} ended when asked: ${question}`)
    return line.value
  }
}

/** Times some reads of the node with this name in an app, and gives the microseconds that each took. */
export type BusClient = (app: ChildProcess, node: string, work: string, count: number) => Promise<number>

/** peers/bus-client.c lists the kinds of work. */
export function startBusClient(desktop: Desktop): BusClient {
  const ask = dialogueWith(start(desktop, [join(built, 'bus-client')]))
  return async (app, node, work, count) => Number(await ask(`${app.pid} ${node} ${work} ${count}`))
}

/** Runs a program that prints its figures as JSON. */
export async function figuresOf(desktop: Desktop, command: Command): Promise<Figures> {
  const child = start(desktop, command)
  let output = ''
  child.stdout?.on('data', (bytes: Buffer) => (output += bytes.toString()))
  const [code, signal] = (await once(child, 'close')) as [number | null, string | null]
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${signal ?? code}`)
  return JSON.parse(output) as Figures
}

/** Runs the programs in turn, round after round. The result gives one program's samples of one figure. */
export async function figuresInTurn<Name extends string>(
  desktop: Desktop,
  commands: Record<Name, Command>,
  rounds = 7,
): Promise<(program: Name, figure: string) => number[]> {
  const results: Partial<Record<Name, Figures[]>> = {}
  for (let round = 0; round < rounds; round++) {
    for (const name of Object.keys(commands) as Name[])
      (results[name] ??= []).push(await figuresOf(desktop, commands[name]))
  }
  return (program, figure) => results[program]?.map((figures) => figures[figure] ?? NaN) ?? []
}

export async function onDesktop<Result>(work: (desktop: Desktop) => Promise<Result>): Promise<Result> {
  const desktop = await startDesktop()
  try {
    return await work(desktop)
  } finally {
    await desktop.stop()
  }
}
