import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'

const intern = cFunction<(name: string, onlyIfExists: boolean) => Address>(
  'Gdk',
  'gdk_atom_intern',
  'pointer (string, bool)',
)
const clipboardFor = cFunction<(selection: Address) => Address>(
  'Gtk',
  'gtk_clipboard_get',
  'pointer (pointer)',
)
const setText = cFunction<(clipboard: Address, text: string, length: number) => void>(
  'Gtk',
  'gtk_clipboard_set_text',
  'void (pointer, string, int)',
)
const requestText = cFunction<(clipboard: Address, callback: Address, id: number) => void>(
  'Gtk',
  'gtk_clipboard_request_text',
  'void (pointer, pointer, pointer)',
)

const clipboard = (): Address => clipboardFor(intern('CLIPBOARD', false))

const waiting = new Map<number, (text: string) => void>()
let lastId = 0

const receive = lazy(() =>
  closure('void (pointer, string, pointer)', 'A paste', (_: Address, text: string | null, id: number) => {
    const use = waiting.get(id)
    waiting.delete(id)
    if (text !== null) use?.(text)
  }),
)

export function copyToClipboard(text: string): void {
  setText(clipboard(), text, -1)
}

export function readClipboard(use: (text: string) => void): void {
  waiting.set(++lastId, use)
  requestText(clipboard(), receive(), lastId)
}
