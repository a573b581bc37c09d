import { once } from 'node:events'
import { join } from 'node:path'
import { type Desktop, launch, startOrca } from 'gtk-access/testing'
import { printHeading, printRow } from './measure'
import { figuresInTurn, onDesktop, ours, peers, start } from './programs'

const shapes = {
  function: 'from a function',
  focused: 'from a function, one of them focused',
  array: 'as an array in the description',
}

async function startListener(desktop: Desktop): Promise<void> {
  const { stdout } = start(desktop, [peers.PyGObject[0], join(__dirname, 'clients', 'listen.py')])
  if (!stdout) throw new Error('The listener has no output')
  await once(stdout, 'data')
}

const audiences: Record<string, (desktop: Desktop) => unknown> = {
  'no client': () => undefined,
  'a client that only listens': startListener,
  Orca: (desktop: Desktop) => startOrca(desktop, { braille: false }),
}

async function compare(desktop: Desktop, audience: string): Promise<void> {
  // The desktop has no window manager, but while the kit has an app there it gives each new window the keyboard.
  const bystander = await launch(peers['C on GTK 4'][0], [], { desktop })
  try {
    await audiences[audience]?.(desktop)
    const samples = await figuresInTurn(desktop, { ours: ours('gtk4-showing') }, 3)
    printHeading(`Showing a GTK 4 window with listed parts, with ${audience}`)
    for (const [shape, label] of Object.entries(shapes)) {
      printRow(`10 ${label}`, samples('ours', `${shape} time`), ' ms')
      printRow('  10,000, over that', samples('ours', `${shape} ratio`), '×')
    }
    printRow('makeAccessible with the array of 10,000, beforehand', samples('ours', 'describing'), ' ms')
  } finally {
    await bystander.close()
  }
}

export async function run(): Promise<void> {
  for (const audience of Object.keys(audiences)) await onDesktop((desktop) => compare(desktop, audience))
}
