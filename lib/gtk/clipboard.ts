// Plain text on the clipboard of either toolkit.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'
import { gtk } from './functions'

export interface Clipboard {
  copy(text: string): void
  /** Gives `use` the text, now or later, if there is any. */
  paste(use: (text: string) => void): void
}

const waiting = new Map<number, (answer: never) => void>()
let lastTicket = 0

function ticketFor(use: (answer: never) => void): number {
  waiting.set(++lastTicket, use)
  return lastTicket
}

function redeem(ticket: number, answer: string | boolean | null): void {
  const use = waiting.get(ticket)
  waiting.delete(ticket)
  if (answer !== null) use?.(answer as never)
}

const intern = cFunction('Gdk', 'gdk_atom_intern', 'pointer (string, bool)')
const clipboardFor = gtk('clipboard_get', 'pointer (pointer)')
const setText3 = gtk('clipboard_set_text', 'void (pointer, string, int)')
const requestText = gtk('clipboard_request_text', 'void (pointer, pointer, pointer)')
const requestTargets = gtk('clipboard_request_targets', 'void (pointer, pointer, pointer)')
const includeText = gtk('targets_include_text', 'bool (pointer, int)')

const receiveText3 = lazy(() =>
  closure('void (pointer, string, pointer)', 'A paste', (_: Address, text: string | null, ticket: number) =>
    redeem(ticket, text),
  ),
)
const receiveTargets = lazy(() =>
  closure(
    'void (pointer, pointer, int, pointer)',
    'A look at the clipboard',
    (_: Address, targets: Address, count: number, ticket: number) =>
      redeem(ticket, count > 0 && includeText(targets, count)),
  ),
)

export const gtk3ClipboardAddress = (): Address => clipboardFor(intern('CLIPBOARD', false))

export const gtk3Clipboard: Clipboard = {
  copy: (text) => setText3(gtk3ClipboardAddress(), text, -1),
  paste: (use) => requestText(gtk3ClipboardAddress(), receiveText3(), ticketFor(use)),
}

/** Asks GTK 3 whether there is text to paste, without fetching it. */
export function askIfGtk3HasText(use: (hasText: boolean) => void): void {
  requestTargets(gtk3ClipboardAddress(), receiveTargets(), ticketFor(use))
}

const clipboardOf = gtk('widget_get_clipboard', 'pointer (pointer)')
const setText4 = cFunction('Gdk', 'gdk_clipboard_set_text', 'void (pointer, string)')
const startReading = cFunction(
  'Gdk',
  'gdk_clipboard_read_text_async',
  'void (pointer, pointer, pointer, pointer)',
)
const finishReading = cFunction(
  'Gdk',
  'gdk_clipboard_read_text_finish',
  'owned string (pointer, pointer, pointer)',
)

const receiveText4 = lazy(() =>
  closure(
    'void (pointer, pointer, pointer)',
    'A paste',
    (clipboard: Address, result: Address, ticket: number) =>
      redeem(ticket, finishReading(clipboard, result, null)),
  ),
)

export const gtk4Clipboard = (widget: Address): Clipboard => ({
  copy: (text) => setText4(clipboardOf(widget), text),
  paste: (use) => startReading(clipboardOf(widget), null, receiveText4(), ticketFor(use)),
})
