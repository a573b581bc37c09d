import { join } from 'node:path'
import { printHeading, printRow, ratios } from './measure'
import { type Command, figuresInTurn, onDesktop } from './programs'

export function run(): Promise<void> {
  return onDesktop(async (desktop) => {
    const script: Command = [process.execPath, '--expose-gc', join(__dirname, 'ours', 'loading.js')]
    const samples = await figuresInTurn(
      desktop,
      { gtk3: [...script, 'gtk3', '3.0'], gtk4: [...script, 'gtk4', '4.0'] },
      15,
    )
    for (const toolkit of ['gtk3', 'gtk4'] as const) {
      const base = samples(toolkit, 'base')
      printHeading(`Loading gtk-access/${toolkit}`)
      printRow('node-gtk and Gtk', base, ' ms')
      const share = ratios(samples(toolkit, 'ours'), base).map((ratio) => 100 * ratio)
      printRow('ours, on top of that', share, '%')
      printRow('the first makeAccessible', samples(toolkit, 'describe'), ' ms')
      if (toolkit === 'gtk3')
        printRow('the first accessible, which loads ATK', samples(toolkit, 'accessible'), ' ms')
    }
  })
}
