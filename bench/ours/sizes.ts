// Work whose cost must not depend on how much there is.
import { Atk, callSlot } from 'gtk-access/atk'
import { changed, textEdited } from 'gtk-access/gtk3'
import { type Described, report, timeEach, widgetsWith } from './support'

/** Changes in a loop are a stream, which is read only when a client asks. So each is followed by a question. */
function changeAndAsk({ widget, accessible }: Described, change = changed): void {
  change(widget)
  callSlot(accessible, 'object_getObjectLocale')
}

function measureText(label: string, bytes: number): Record<string, number> {
  const line = 'The quick brown fox 😀 jumps over the lazy dog.\n'
  const lines = Math.round(bytes / Buffer.byteLength(line))
  const described = widgetsWith({ text: { get: line.repeat(lines), reportsEdits: true } })()
  const { accessible } = described
  // Strides through the whole text, so that the larger one gains nothing from a cache.
  const lineAt = (call: number): number => (call * 7919) % lines
  const word = timeEach(10_000, (call) =>
    callSlot(
      accessible,
      'text_getStringAtOffset',
      lineAt(call) * (line.length - 1) + 5,
      Atk.TextGranularity.WORD,
    ),
  )
  const edit = timeEach(10_000, (call) => {
    const start = lineAt(call >> 1) * line.length + 5
    changeAndAsk(described, (widget) =>
      textEdited(widget, call % 2 === 0 ? { start, text: 'x' } : { start, end: start + 1 }),
    )
  })
  return { [`word ${label}`]: word, [`edit ${label}`]: edit }
}

let made = 0
const at = (index: number): { role: 'listitem'; name: string } => (
  made++,
  { role: 'listitem', name: `${index}` }
)
const list = widgetsWith({ role: 'list', name: () => 'Tracks', children: { count: () => 1_000_000, at } })()
const unchanged = timeEach(300_000, () => changeAndAsk(list))

function changedAfterReading(count: number): number {
  const children = {
    count: 1_000_000,
    at: (index: number) => ({ role: 'option' as const, name: `${index}` }),
  }
  const described = widgetsWith({ role: 'listbox', children })()
  const { accessible } = described
  const held = Array.from({ length: count }, (_, index) => callSlot(accessible, 'object_refChild', index))
  // The rows must be alive throughout, as they are for a client that holds them.
  return timeEach(200, () => (changeAndAsk(described), held))
}

measureText('warm-up', 1e5)
changedAfterReading(1000)
const reading = { 'read few': changedAfterReading(1000), 'read many': changedAfterReading(100_000) }
report({ unchanged, made, ...reading, ...measureText('small', 1e4), ...measureText('large', 1e7) })
