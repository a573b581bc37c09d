import { once } from 'node:events'
import { join } from 'node:path'
import type { Desktop } from 'gtk-access/testing'
import { inTurn, printHeading, printRow, ratios } from './measure'
import { type Command, figuresInTurn, figuresOf, onDesktop, peers, start } from './programs'

const [python] = peers.PyGObject
const script = (name: string): string => join(__dirname, 'clients', name)
const node = (name: string, ...args: string[]): Command => [process.execPath, script(name), ...args]
const pyatspi = (pid: string): Command => [python, script('pyatspi-walk.py'), pid]

/** Runs some work on a new app of stock widgets, once it is idle. No client has woken its bridge. */
async function withButtons<Result>(
  desktop: Desktop,
  nodes: number,
  work: (pid: string) => Promise<Result>,
): Promise<Result> {
  const app = start(desktop, [python, script('buttons.py'), String(nodes)])
  if (!app.stdout) throw new Error('The app has no output')
  await once(app.stdout, 'data')
  return work(String(app.pid)).finally(() => (app.kill(), once(app, 'close')))
}

async function timeProcess(desktop: Desktop, command: Command): Promise<number> {
  const began = performance.now()
  const child = start(desktop, command)
  child.stdout?.resume()
  const [code] = (await once(child, 'close')) as [number | null]
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}`)
  return performance.now() - began
}

async function compareWalks(desktop: Desktop): Promise<void> {
  const counts = new Set<number | undefined>()
  const walk = async (command: Command): Promise<number> => {
    const { ms = NaN, nodes } = await figuresOf(desktop, command)
    counts.add(nodes)
    return ms
  }
  const first = (command: (pid: string) => Command) => () =>
    withButtons(desktop, 2000, (pid) => walk(command(pid)))
  const samples = await inTurn({
    pyatspi: first(pyatspi),
    libatspi: first((pid) => node('libatspi-walk.js', pid)),
    pipelined: first((pid) => node('snapshot.js', pid, 'no-bulk')),
    ours: first((pid) => node('snapshot.js', pid)),
    again: () =>
      withButtons(desktop, 2000, (pid) =>
        walk(node('snapshot.js', pid)).then(() => walk(node('snapshot.js', pid))),
      ),
  })
  if (counts.size !== 1) throw new Error(`The clients disagree on the number of nodes: ${[...counts]}`)
  const speed = (client: keyof typeof samples): number[] => ratios(samples.pyatspi, samples[client])
  printHeading(
    `Names, roles and states of ${[...counts]} nodes, each time of a new GTK 3 app by a new process`,
  )
  printRow('pyatspi', samples.pyatspi, ' ms')
  printRow('snapshot', samples.ours, ' ms')
  printRow('speed over pyatspi: libatspi through node-gtk', speed('libatspi'), '×')
  printRow('speed over pyatspi: snapshot, bulk: false', speed('pipelined'), '×')
  printRow('speed over pyatspi: snapshot', speed('ours'), '×')
  printRow('speed over pyatspi: snapshot, once the app is awake', speed('again'), '×')
}

async function compareCommands(desktop: Desktop): Promise<void> {
  const main = join(__dirname, '../dist/cli/main.js')
  const tree = (pid: string): Command => [process.execPath, main, 'tree', '--pid', pid]
  const first = (command: (pid: string) => Command) => () =>
    withButtons(desktop, 2000, (pid) => timeProcess(desktop, command(pid)))
  const samples = await inTurn({ pyatspi: first(pyatspi), ours: first(tree) })
  printHeading('The same, from the start of the process to its end')
  printRow('gtk-access tree', samples.ours, ' ms')
  printRow('speed over the pyatspi script', ratios(samples.pyatspi, samples.ours), '×')
}

async function compareSizes(desktop: Desktop, smallPid: string, largePid: string): Promise<void> {
  const samples = await figuresInTurn(desktop, {
    small: node('snapshot.js', smallPid),
    large: node('snapshot.js', largePid),
  })
  const growth = (figure: string): number[] => ratios(samples('large', figure), samples('small', figure))
  printHeading(`A snapshot of ${samples('large', 'nodes')[0]} nodes`)
  printRow('time', samples('large', 'ms'), ' ms')
  printRow('over the smaller app', growth('ms'), '×')
  printRow("the same, by the client's processor time", growth('own'), '×')
  printRow("the same, less the app's own time", growth('beyondApp'), '×')
}

export function run(): Promise<void> {
  // With this set, any Node program first spends as long on certificates as Node takes to start.
  delete process.env.NODE_EXTRA_CA_CERTS
  return onDesktop(async (desktop) => {
    await compareWalks(desktop)
    await compareCommands(desktop)
    await withButtons(desktop, 2000, (small) =>
      withButtons(desktop, 20_000, (large) => compareSizes(desktop, small, large)),
    )
  })
}
