import { inTurn, printHeading, printRow, ratios } from './measure'
import { onDesktop, ours, peers, start, startBusClient } from './programs'

const works = {
  value: 'A value',
  word: 'A word',
  cell: 'A cell and its name, of the 100 on a screen',
  'new-cell': 'A cell and its name, never asked for before',
}

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const apps = {
      ours: start(desktop, ours('served')),
      C: start(desktop, [...peers.C, 'serve']),
      'C in node-gtk': start(desktop, peers['C in node-gtk']),
      PyGObject: start(desktop, [...peers.PyGObject, 'serve']),
      GJS: start(desktop, [...peers.GJS, 'serve']),
    }
    const client = startBusClient(desktop)

    for (const [work, title] of Object.entries(works)) {
      const read = (app: keyof typeof apps) => () => client(apps[app], 'Volume', work, 1000)
      // V8 optimises a function only after some thousands of calls.
      for (const app of Object.values(apps)) await client(app, 'Volume', work, 3000)
      const samples = await inTurn(
        {
          ours: read('ours'),
          C: read('C'),
          'C in node-gtk': read('C in node-gtk'),
          PyGObject: read('PyGObject'),
          GJS: read('GJS'),
        },
        21,
      )
      printHeading(`${title}, read over the bus by libatspi`)
      printRow('C', samples.C, ' µs')
      for (const peer of ['PyGObject', 'GJS', 'C in node-gtk'] as const)
        printRow(`${peer} over C`, ratios(samples[peer], samples.C), '×')
      printRow('ours over C', ratios(samples.ours, samples.C), '×')
      printRow('ours over C in node-gtk', ratios(samples.ours, samples['C in node-gtk']), '×')
    }
    console.log('  bare node-gtk cannot add these interfaces')
  })
}
