import { printable } from '../common/printable'

const given = new Set<string>()

/** Gives a warning once, however often its file is read. */
export function warn(message: string): void {
  if (given.has(message)) return
  given.add(message)
  process.emitWarning(printable(message), 'GtkAccessWarning')
}
