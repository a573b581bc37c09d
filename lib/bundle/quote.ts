import { printable } from '../common/printable'

/** A short, quoted excerpt for an error message. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}…` : text)}"`
}
