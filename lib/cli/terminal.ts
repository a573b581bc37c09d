// The command's output and its colours.
import { styleText } from 'node:util'
import { noColours, type Palette } from '../testing/tree-text'

const style = (format: Parameters<typeof styleText>[0]) => (text: string) =>
  styleText(format, text, { validateStream: false })

/** The colours for standard output. Node decides whether it takes any, and is asked once, since that is slow. */
export const colours: Palette =
  styleText('bold', 'x') === 'x'
    ? noColours
    : { role: style('cyan'), name: style('bold'), states: style('dim'), cut: style('yellow') }

/** Prints a result. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`)
}

/** Prints a remark that is not part of the result. */
export function remark(text: string): void {
  process.stderr.write(`gtk-access: ${text}\n`)
}
