import { join } from 'node:path'
import { printHeading, printRow, ratios } from './measure'
import { figuresInTurn, onDesktop, ours } from './programs'

const updates = {
  number: 'one number',
  string: 'one string',
  three: 'a state and two properties',
  relation: 'one relation',
  sent: 'the name of a widget on screen, where GTK may spend most of the time on D-Bus',
}

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const samples = await figuresInTurn(
      desktop,
      { ours: ours('gtk4'), GJS: ['gjs', join(__dirname, 'peers', 'gtk4.gjs.js')] },
      5,
    )
    for (const [figure, label] of Object.entries(updates)) {
      printHeading(`A GTK 4 update of ${label}`)
      printRow('setAccessible', samples('ours', figure), ' µs')
      printRow('GJS', samples('GJS', figure), ' µs')
      printRow('ours ÷ GJS', ratios(samples('ours', figure), samples('GJS', figure)), '')
    }
  })
}
