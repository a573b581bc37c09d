// GtkAccessibleText, from GTK 4.14. Clients' offsets arrive unchecked, and negative ones as huge.
import {
  attributeRun,
  boundsOfRange,
  caretOffset,
  defaultAttributesOf,
  offsetAt,
  selectionsOf,
  stringAtOffset,
  textInRange,
} from '../../description/queries/text'
import type { TextRange } from '../../description/schema/text'
import type { AccessibleNode } from '../../description/tree/node'
import { goneNode } from '../../description/tree/tree'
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

const toBytes = (text: string): Address => newBytes(text, Buffer.byteLength(text) + 1)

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

type Answer = (
  node: AccessibleNode,
  peer: Peer | undefined,
  first: number,
  second: number,
  third: number,
) => unknown

const slots: Record<string, [Signature, Answer]> = {
  get_contents: [
    'pointer (pointer, uint, uint)',
    (node, _, start, end) => toBytes(textInRange(node, start, end)),
  ],
  get_contents_at: [
    'pointer (pointer, uint, int, out uint, out uint)',
    (node, _, offset, granularity) => {
      const [text, start, end] = stringAtOffset(node, offset, granularity)
      return [toBytes(text), Math.max(0, start), Math.max(0, end)]
    },
  ],
  // Unsigned in C, but GTK hands the same bits to clients, for whom -1 is no caret.
  get_caret_position: ['int (pointer)', caretOffset],
  get_selection: [
    'bool (pointer, out size, pointer)',
    (node, _, result) => {
      const ranges = selectionsOf(node)
      if (result) write(result, 'pointer', newRanges(ranges))
      return [ranges.length > 0, ranges.length]
    },
  ],
  get_attributes: [
    'bool (pointer, uint, out size, out pointer, out pointer, out pointer)',
    (node, _, offset) => {
      const run = attributeRun(node, offset)
      const ranges = Object.keys(run.attributes).map(() => run)
      // GTK frees nothing after a false, and reads the arrays all the same.
      return [true, ranges.length, newRanges(ranges), ...newNamesAndValues(run.attributes)]
    },
  ],
  get_default_attributes: [
    'void (pointer, out pointer, out pointer)',
    (node) => newNamesAndValues(defaultAttributesOf(node)),
  ],
  get_extents: [
    'bool (pointer, uint, uint, pointer)',
    (node, peer, start, end, result) => {
      const area = boundsOfRange(node, start, end)
      if (!peer || !area) return false
      relativeTo(originOf(peer), area).forEach((value, at) => write(result + 4 * at, 'float', value))
      return true
    },
  ],
  get_offset: [
    'bool (pointer, pointer, out int)',
    (node, peer, point) => {
      if (!node.text || !peer) return [false, -1]
      const { x, y } = originOf(peer)
      return [true, offsetAt(node, { x: x + read(point, 'float'), y: y + read(point + 4, 'float') })]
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
          return answer(peer?.node ?? goneNode, peer, ...inputs)
        },
    )
  }
}
