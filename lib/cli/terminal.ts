import { noColours, type Palette } from '../testing/locators/tree-text'

const style = (code: number) => (text: string) => `\u001b[${code}m${text}\u001b[0m`

/** The colours for standard output: none in a pipe, or where NO_COLOR or TERM rules them out. */
export function palette(): Palette {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env
  const isWanted = FORCE_COLOR ? FORCE_COLOR !== '0' : process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb'
  return isWanted ? { role: style(36), name: style(1), states: style(2), cut: style(33) } : noColours
}

/** Prints a result. */
export function print(text: string): void {
  process.stdout.write(`${text}\n`)
}

/** Prints a remark that is not part of the result. */
export function remark(text: string): void {
  process.stderr.write(`gtk-access: ${text}\n`)
}
