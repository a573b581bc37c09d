import { once } from 'node:events'
import { join } from 'node:path'
import type { Desktop } from 'gtk-access/testing'
import { inTurn, printHeading, printRow, ratios } from './measure'
import { type Command, figuresInTurn, onDesktop, peers, start } from './programs'

const [python] = peers.PyGObject
const script = (name: string): string => join(__dirname, 'clients', name)
const node = (name: string, ...args: string[]): Command => [process.execPath, script(name), ...args]
const pyatspi = (pid: string): Command => [python, script('pyatspi-walk.py'), pid]

/** Starts an app of stock widgets, and gives its pid once it is idle. */
async function startButtons(desktop: Desktop, nodes: number): Promise<string> {
  const app = start(desktop, [python, script('buttons.py'), String(nodes)])
  if (!app.stdout) throw new Error('The app has no output')
  await once(app.stdout, 'data')
  return String(app.pid)
}

async function timeProcess(desktop: Desktop, command: Command): Promise<number> {
  const began = performance.now()
  const child = start(desktop, command)
  child.stdout?.resume()
  const [code] = (await once(child, 'close')) as [number | null]
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}`)
  return performance.now() - began
}

async function compareWalks(desktop: Desktop, pid: string): Promise<void> {
  const samples = await figuresInTurn(desktop, {
    pyatspi: pyatspi(pid),
    libatspi: node('libatspi-walk.js', pid),
    ours: node('snapshot.js', pid),
    pipelined: node('snapshot.js', pid, 'no-bulk'),
  })
  const clients = ['pyatspi', 'libatspi', 'ours', 'pipelined'] as const
  const counts = new Set(clients.flatMap((client) => samples(client, 'nodes')))
  if (counts.size !== 1) throw new Error(`The clients disagree on the number of nodes: ${[...counts]}`)
  const speed = (client: (typeof clients)[number]): number[] =>
    ratios(samples('pyatspi', 'ms'), samples(client, 'ms'))
  printHeading(`Names, roles and states of ${[...counts]} nodes of a GTK 3 app, each time in a new process`)
  printRow('pyatspi', samples('pyatspi', 'ms'), ' ms')
  printRow('snapshot', samples('ours', 'ms'), ' ms')
  printRow('speed over pyatspi: libatspi through node-gtk', speed('libatspi'), '×')
  printRow('speed over pyatspi: snapshot, bulk: false', speed('pipelined'), '×')
  printRow('speed over pyatspi: snapshot', speed('ours'), '×')
}

async function compareCommands(desktop: Desktop, pid: string): Promise<void> {
  const tree: Command = [process.execPath, join(__dirname, '../dist/cli/main.js'), 'tree', '--pid', pid]
  const samples = await inTurn({
    pyatspi: () => timeProcess(desktop, pyatspi(pid)),
    ours: () => timeProcess(desktop, tree),
  })
  printHeading('The same, from the start of the process to its end')
  printRow('gtk-access tree', samples.ours, ' ms')
  printRow('speed over the pyatspi script', ratios(samples.pyatspi, samples.ours), '×')
}

async function compareSizes(desktop: Desktop, smallPid: string): Promise<void> {
  const samples = await figuresInTurn(desktop, {
    small: node('snapshot.js', smallPid),
    large: node('snapshot.js', await startButtons(desktop, 20_000)),
  })
  const growth = (figure: string): number[] => ratios(samples('large', figure), samples('small', figure))
  printHeading(`A snapshot of ${samples('large', 'nodes')[0]} nodes`)
  printRow('time', samples('large', 'ms'), ' ms')
  printRow('over the smaller app', growth('ms'), '×')
  printRow("the same, by the client's processor time", growth('own'), '×')
  printRow("the same, less the app's own time", growth('beyondApp'), '×')
}

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const pid = await startButtons(desktop, 2000)
    await compareWalks(desktop, pid)
    await compareCommands(desktop, pid)
    await compareSizes(desktop, pid)
  })
}
