// ATK logs a critical for a few arguments that any client may send, before a provider is asked.
import type { Address } from '../gobject/addon'
import { cFunction, closure, lazy } from '../gobject/functions'

const critical = 1 << 3
const mistake =
  /^atk_(text_get_range_extents: assertion 'start_offset >= 0|table_(ref_at|get_index_at): assertion '(row|column) >= 0')/

const setHandler = cFunction<(domain: string, levels: number, handler: Address, data: null) => number>(
  'GLib',
  'g_log_set_handler',
  'uint (string, int, pointer, pointer)',
)
const logAsUsual = cFunction<(domain: string, level: number, message: string, data: null) => void>(
  'GLib',
  'g_log_default_handler',
  'void (string, int, string, pointer)',
)

function filter(domain: string, level: number, message: string): void {
  if (!mistake.test(message)) logAsUsual(domain, level, message, null)
}

/** Drops those messages, and no others: the app has done nothing wrong, and the client gets an empty answer. */
export const quietenClientMistakes = lazy(() =>
  setHandler('Atk', critical, closure('void (string, int, string)', 'The log filter', filter), null),
)
