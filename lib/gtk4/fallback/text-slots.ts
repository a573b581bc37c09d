// GtkAccessibleText, from GTK 4.14. Clients' offsets arrive unchecked, and negative ones as huge.
import { defaultAttributes, runAt } from '../../description/text/attributes'
import { extentsOf, offsetAtPoint } from '../../description/text/geometry'
import type { TextModel } from '../../description/text/model'
import { granularities, unitAt } from '../../description/text/units'
import type { TextRange } from '../../description/types/text'
import type { Address } from '../../gobject/addon'
import { cFunction } from '../../gobject/functions'
import { allocate, layoutOf, newArray, pointerSize, read, write } from '../../gobject/memory'
import { overrideSlot } from '../../gobject/override-slot'
import type { Signature } from '../../gobject/signature'
import { originOf, relativeTo } from './geometry'
import type { Peer } from './peer'
import { peers } from './peers'

const newBytes = cFunction<(data: string, size: number) => Address>(
  'GLib',
  'g_bytes_new_take',
  'pointer (owned string, size)',
)

const toBytes = (text = ''): Address => newBytes(text, Buffer.byteLength(text) + 1)

function newRanges(ranges: readonly TextRange[]): Address {
  const array = allocate(2 * pointerSize * ranges.length)
  const fields = ranges.flatMap(({ start, end }) => [start, end - start])
  fields.forEach((field, index) => write(array + index * pointerSize, 'size', field))
  return array
}

/** GTK reads these arrays even when they are empty. */
function newNamesAndValues(attributes: Record<string, string>): [Address, Address] {
  return [newArray('string', Object.keys(attributes)), newArray('string', Object.values(attributes))]
}

/** `text` is missing once the node has gone. */
type Answer = (
  text: TextModel | undefined,
  peer: Peer | undefined,
  first: number,
  second: number,
  third: number,
) => unknown

const slots: Record<string, [Signature, Answer]> = {
  get_contents: [
    'pointer (pointer, uint, uint)',
    (text, _, start, end) =>
      toBytes(
        text && start < Math.min(end, text.length) ? text.slice(start, Math.min(end, text.length)) : '',
      ),
  ],
  get_contents_at: [
    'pointer (pointer, uint, int, out uint, out uint)',
    (text, _, offset, granularity) => {
      const boundary = granularities[granularity]
      if (!text || !boundary || offset > text.length) return [toBytes(), 0, 0]
      const { start, end } = unitAt(text, offset, boundary)
      return [toBytes(text.slice(start, end)), start, end]
    },
  ],
  // Unsigned in C, but GTK hands the same bits to clients, for whom -1 is no caret.
  get_caret_position: ['int (pointer)', (text) => text?.caret() ?? -1],
  get_selection: [
    'bool (pointer, out size, pointer)',
    (text, _, result) => {
      const ranges = text?.selections() ?? []
      if (result) write(result, 'pointer', newRanges(ranges))
      return [ranges.length > 0, ranges.length]
    },
  ],
  get_attributes: [
    'bool (pointer, uint, out size, out pointer, out pointer, out pointer)',
    (text, _, offset) => {
      const run = text && offset <= text.length ? runAt(text, offset) : undefined
      const ranges = run ? Object.keys(run.attributes).map(() => run) : []
      // GTK frees nothing after a false, and reads the arrays all the same.
      return [true, ranges.length, newRanges(ranges), ...newNamesAndValues(run?.attributes ?? {})]
    },
  ],
  get_default_attributes: [
    'void (pointer, out pointer, out pointer)',
    (text) => newNamesAndValues(text ? defaultAttributes(text) : {}),
  ],
  get_extents: [
    'bool (pointer, uint, uint, pointer)',
    (text, peer, start, end, result) => {
      if (!text || !peer || start > Math.min(end, text.length)) return false
      const area = extentsOf(text, start, Math.min(end, text.length))
      if (area)
        relativeTo(originOf(peer), area).forEach((value, at) => write(result + 4 * at, 'float', value))
      return area !== undefined
    },
  ],
  get_offset: [
    'bool (pointer, pointer, out int)',
    (text, peer, point) => {
      if (!text || !peer) return [false, -1]
      const { x, y } = originOf(peer)
      return [true, offsetAtPoint(text, x + read(point, 'float'), y + read(point + 4, 'float'))]
    },
  ],
}

/** `isInherited` says that a class of GTK's can answer for the instances that have no described text. */
export function fillTextSlots(vtable: Address, isInherited: boolean): void {
  const layout = layoutOf('Gtk', 'AccessibleTextInterface')
  for (const [name, [signature, answer]] of Object.entries(slots)) {
    const offset = layout[name]
    if (offset === undefined) continue
    overrideSlot<(widget: Address, ...inputs: [number, number, number]) => unknown>(
      vtable + offset,
      signature,
      (inherited) =>
        (widget, ...inputs) => {
          const peer = peers.get(widget)
          if (isInherited && !peer?.node?.text) return inherited(widget, ...inputs)
          return answer(peer?.node?.text?.current(), peer, ...inputs)
        },
    )
  }
}
