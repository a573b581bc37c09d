import { printHeading, printRow, ratios } from './measure'
import { figuresInTurn, figuresOf, onDesktop, ours } from './programs'

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const constant = await figuresInTurn(desktop, { ours: ours('sizes') }, 5)
    printHeading('changed() with nothing changed, on a widget with a million lazy children')
    printRow('time', constant('ours', 'unchanged'), ' µs')
    printRow('children made', constant('ours', 'made'), '')

    printHeading('changed() while a client holds the lazy rows that it has read')
    printRow('1,000 rows', constant('ours', 'read few'), ' µs')
    printRow('  100,000, over that', ratios(constant('ours', 'read many'), constant('ours', 'read few')), '×')

    printHeading('10 MB of text against 10 KB')
    for (const [work, label] of [
      ['word', 'a word query'],
      ['edit', 'a reported one-character edit'],
    ]) {
      const [small, large] = [constant('ours', `${work} small`), constant('ours', `${work} large`)]
      printRow(`${label} in 10 KB`, small, ' µs')
      printRow('  in 10 MB, over that', ratios(large, small), '×')
    }

    const cells = await figuresOf(desktop, ours('cells'))
    printHeading('Memory after a million different cells, over that after the first half')
    for (const [kind, label] of [
      ['Rss', 'resident'],
      ['Heap', 'JavaScript heap'],
    ] as const) {
      printRow(label, ratios([cells[`late${kind}`] ?? NaN], [cells[`early${kind}`] ?? NaN]), '×')
    }

    const commands = { small: ours('workloads', 1), large: ours('workloads', 10) }
    const scaled = await figuresInTurn(desktop, commands, 5)
    printHeading('Ten times the work')
    for (const figure of Object.keys(await figuresOf(desktop, commands.small))) {
      printRow(figure, ratios(scaled('large', figure), scaled('small', figure)), '×')
    }
  })
}
