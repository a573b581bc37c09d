import type { Address } from '../../gobject/addon'
import { cFunction, closure, lazy } from '../../gobject/functions'
import { gtk } from '../toolkit'

const clipboardOf = gtk<(widget: Address) => Address>('widget_get_clipboard', 'pointer (pointer)')
const setText = cFunction<(clipboard: Address, text: string) => void>(
  'Gdk',
  'gdk_clipboard_set_text',
  'void (pointer, string)',
)
const startReading = cFunction<
  (clipboard: Address, cancellable: null, callback: Address, id: number) => void
>('Gdk', 'gdk_clipboard_read_text_async', 'void (pointer, pointer, pointer, pointer)')
const finishReading = cFunction<(clipboard: Address, result: Address, error: null) => string | null>(
  'Gdk',
  'gdk_clipboard_read_text_finish',
  'owned string (pointer, pointer, pointer)',
)

const waiting = new Map<number, (text: string) => void>()
let lastId = 0

const receive = lazy(() =>
  closure(
    'void (pointer, pointer, pointer)',
    'A paste',
    (clipboard: Address, result: Address, id: number) => {
      const [use, text] = [waiting.get(id), finishReading(clipboard, result, null)]
      waiting.delete(id)
      if (text !== null) use?.(text)
    },
  ),
)

export function copyToClipboard(widget: Address, text: string): void {
  setText(clipboardOf(widget), text)
}

export function readClipboard(widget: Address, use: (text: string) => void): void {
  waiting.set(++lastId, use)
  startReading(clipboardOf(widget), null, receive(), lastId)
}
