import { printHeading, printRow, ratios } from './measure'
import { figuresInTurn, onDesktop, ours, peers } from './programs'

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const samples = await figuresInTurn(desktop, {
      ours: ours('slots'),
      C: [...peers.C, 'slots'],
      PyGObject: [...peers.PyGObject, 'slots'],
      GJS: [...peers.GJS, 'slots'],
      'node-gtk': peers['node-gtk'],
    })
    const over = (figure: string, peer: 'PyGObject' | 'GJS' | 'node-gtk', slot: string): number[] =>
      ratios(samples('ours', figure), samples(peer, slot))

    for (const [slot, name] of [
      ['name', 'get_name'],
      ['count', 'get_n_children'],
      ['increment', 'get_increment'],
    ] as const) {
      printHeading(`${name}, called from C`)
      const scripts =
        slot === 'increment' ? (['PyGObject'] as const) : (['PyGObject', 'GJS', 'node-gtk'] as const)
      for (const peer of ['C', ...scripts] as const) printRow(peer, samples(peer, slot), ' µs')
      if (slot === 'increment')
        console.log('  GJS 1.74 returns a wrong double from a slot; bare node-gtk cannot add an interface')

      for (const [figure, label] of [
        [slot, 'a subclass method'],
        [`described ${slot}`, "a description's function"],
      ] as const) {
        if (figure === 'described count') continue
        printRow(`ours: ${label}`, samples('ours', figure), ' µs')
        printRow('  over PyGObject', over(figure, 'PyGObject', slot), '×')
        if (slot === 'increment') continue
        printRow('  bare node-gtk over ours', ratios(samples('node-gtk', slot), samples('ours', figure)), '×')
      }
      if (slot === 'count') continue
      printRow("ours: a description's plain value", samples('ours', `plain ${slot}`), ' µs')
      for (const peer of scripts) printRow(`  over ${peer}`, over(`plain ${slot}`, peer, slot), '×')
    }
  })
}
