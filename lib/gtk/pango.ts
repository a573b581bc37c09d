// A PangoLayout's geometry, in code points and pixels. Pango's own units are UTF-8 bytes and 1/1024 pixel.
//
// Each of a layout's own functions walks all its lines, which takes milliseconds for a long text. So the lines are listed
// once for each state of the layout, and only the one that is wanted is asked.
import { endianness } from 'node:os'
import { maxInt } from '../common/rules'
import type { Rect } from '../description/schema/fields'
import type { TextRange } from '../description/schema/text'
import { bisect } from '../description/tree/children/index-list'
import type { TextLayout } from '../description/tree/host'
import type { Address } from '../gobject/addon'
import { cFunction, cLibrary } from '../gobject/functions'
import { copyBytes, free, offsetOf, pointerSize, read, readInts } from '../gobject/memory'

const scale = 1024
const rightToLeft = 1
/** The bit `is_cursor_position` of a PangoLogAttr, which is 32 flags. */
const cursorBit = endianness() === 'LE' ? 1 << 4 : 1 << 27

const pango = cLibrary('Pango', 'pango_layout_')
const serialOf = pango('get_serial', 'uint (PangoLayout)')
const textOf = pango('get_text', 'pointer (PangoLayout)')
const lengthOf = pango('get_character_count', 'int (PangoLayout)')
const flagsOf = pango('get_log_attrs_readonly', 'pointer (PangoLayout, out int)')
const cursorPosition = pango('get_cursor_pos', 'void (PangoLayout, int, pointer, pointer)')
const moveVisually = pango(
  'move_cursor_visually',
  'void (PangoLayout, bool, int, int, int, out int, out int)',
)
const newIterator = pango('get_iter', 'pointer (PangoLayout)')
const freeIterator = pango('iter_free', 'void (pointer)')
const nextLine = pango('iter_next_line', 'bool (pointer)')
const lineOf = pango('iter_get_line_readonly', 'pointer (pointer)')
const lineExtents = pango('iter_get_line_extents', 'void (pointer, pointer, pointer)')
const xRanges = pango('line_get_x_ranges', 'void (pointer, int, int, out pointer, out int)')
const directionOf = pango('line_get_resolved_direction', 'int (pointer)')
const xToIndex = pango('line_x_to_index', 'bool (pointer, int, out int, out int)')
const offsetToPointer = cFunction('GLib', 'g_utf8_offset_to_pointer', 'pointer (pointer, size)')
const pointerToOffset = cFunction('GLib', 'g_utf8_pointer_to_offset', 'size (pointer, pointer)')

/** A visual line, in Pango's units. It runs from its first byte to the one after its last, without its break. */
interface Line extends Rect, TextRange {
  address: Address
  /** The code-point offset of its start. */
  offset: number
}

function readLines(layout: object, text: Address): Line[] {
  const lines: Line[] = []
  const [iterator, rect] = [newIterator(layout), new Int32Array(4)]
  const [startField, lengthField] = [
    offsetOf('Pango', 'LayoutLine', 'start_index'),
    offsetOf('Pango', 'LayoutLine', 'length'),
  ]
  do {
    const [address, previous] = [lineOf(iterator), lines.at(-1)]
    const start = read(address + startField, 'int')
    const offset = (previous?.offset ?? 0) + pointerToOffset(text + (previous?.start ?? 0), text + start)
    lineExtents(iterator, null, rect)
    const [x = 0, y = 0, width = 0, height = 0] = rect
    lines.push({
      address,
      start,
      end: start + read(address + lengthField, 'int'),
      offset,
      x,
      y,
      width,
      height,
    })
  } while (nextLine(iterator))
  freeIterator(iterator)
  return lines
}

const isRightToLeft = (line: Line): boolean => directionOf(line.address) === rightToLeft

/** Whether all of a line runs in its paragraph's direction. */
function runsOneWay(line: Line): boolean {
  const levelField = offsetOf('Pango', 'Item', 'analysis') + offsetOf('Pango', 'Analysis', 'level')
  const [wanted, level] = [isRightToLeft(line) ? 1 : 0, new Uint8Array(1)]
  let link: Address = read(line.address + offsetOf('Pango', 'LayoutLine', 'runs'), 'pointer')
  for (; link; link = read(link + pointerSize, 'pointer')) {
    const item = read(read(link, 'pointer') + offsetOf('Pango', 'GlyphItem', 'item'), 'pointer')
    copyBytes(level, item + levelField, 1)
    if (level[0] !== wanted) return false
  }
  return true
}

class PangoGeometry implements TextLayout {
  readonly #text: Address
  readonly length: number
  #listed: Line[] | undefined

  constructor(
    private readonly layout: object,
    readonly serial: number,
  ) {
    this.#text = textOf(layout)
    this.length = lengthOf(layout)
  }

  /** A layout always has at least one. */
  get #lines(): Line[] {
    return (this.#listed ??= readLines(this.layout, this.#text))
  }

  /** The number of the last line that starts at or before a value of one of its fields. */
  #numberBy(field: 'offset' | 'start' | 'y', value: number): number {
    const lines = this.#lines
    return Math.max(0, bisect(lines.length, (number) => (lines[number] as Line)[field] <= value) - 1)
  }

  #lineBy(field: 'offset' | 'start' | 'y', value: number): Line {
    return this.#lines[this.#numberBy(field, value)] as Line
  }

  #toByte(offset: number): number {
    const line = this.#lineBy('offset', offset)
    return offsetToPointer(this.#text + line.start, Math.min(offset, this.length) - line.offset) - this.#text
  }

  #toOffset(byte: number): number {
    const line = this.#lineBy('start', byte)
    return line.offset + pointerToOffset(this.#text + line.start, this.#text + byte)
  }

  /** The caret's next place in the text's own order. It is infinite past an end of the text. */
  #caretAfter(offset: number, step: number): number {
    const [flags] = flagsOf(this.layout)
    for (let at = Math.min(offset, this.length + 1) + step; at >= 0 && at <= this.length; at += step)
      if (read(flags + 4 * at, 'int') & cursorBit) return at
    return step * Infinity
  }

  /** The left and right ends of each stretch that some offsets cover on a line. A line break has no width. */
  #edges(line: Line, start: number, end: number): number[] {
    const from = Math.max(line.start, this.#toByte(Math.max(0, this.#caretAfter(start + 1, -1))))
    const to = Math.min(line.end, this.#toByte(this.#caretAfter(end - 1, 1)))
    if (from >= to) return [isRightToLeft(line) ? line.x : line.x + line.width]
    const [ranges, count] = xRanges(line.address, from, to)
    const edges = readInts(ranges, 2 * count)
    free(ranges)
    return edges
  }

  extents(start: number, end: number): Rect {
    if (start >= end) return this.caretAt(start)
    const lines = this.#lines.slice(this.#numberBy('offset', start), this.#numberBy('offset', end - 1) + 1)
    const [first, last] = [lines[0] as Line, lines.at(-1) as Line]
    // With mixed directions or several lines, the outermost characters need not be the first and the last.
    const edges = lines.flatMap((line) => this.#edges(line, start, end))
    const left = edges.reduce((least, x) => Math.min(least, x), Infinity)
    const right = edges.reduce((greatest, x) => Math.max(greatest, x), left)
    return {
      x: left / scale,
      y: first.y / scale,
      width: (right - left) / scale,
      height: (last.y + last.height - first.y) / scale,
    }
  }

  offsetAt(x: number, y: number): number {
    if (Math.abs(x) >= 2 ** 30 / scale) return -1
    const [line, last] = [this.#lineBy('y', y * scale), this.#lines.at(-1) as Line]
    if (y * scale < line.y || y * scale >= last.y + last.height) return -1
    const [inside, byte] = xToIndex(line.address, Math.round(x * scale) - line.x)
    return inside ? this.#toOffset(byte) : -1
  }

  lineAt(offset: number): TextRange {
    const number = this.#numberBy('offset', offset)
    return { start: this.#lines[number]?.offset ?? 0, end: this.#lines[number + 1]?.offset ?? this.length }
  }

  isRightToLeftAt(offset: number): boolean {
    return isRightToLeft(this.#lineBy('offset', offset))
  }

  caretAt(offset: number): Rect {
    const line = this.#lineBy('offset', offset)
    const rect = new Int32Array(4)
    if (!runsOneWay(line)) cursorPosition(this.layout, this.#toByte(offset), rect, null)
    else rect[0] = (isRightToLeft(line) ? Math.max : Math.min)(...this.#edges(line, offset, offset + 1))
    return { x: (rect[0] ?? 0) / scale, y: line.y / scale, width: 0, height: line.height / scale }
  }

  caretBeside(offset: number, side: -1 | 1): number {
    const line = this.#lineBy('offset', offset)
    const next = this.#caretAfter(Math.min(offset, this.length), isRightToLeft(line) ? -side : side)
    if (runsOneWay(line) && runsOneWay(this.#lineBy('offset', next))) return next
    const [byte, trailing] = moveVisually(this.layout, true, this.#toByte(offset), 0, side)
    return byte < 0 ? -Infinity : byte === maxInt ? Infinity : this.#toOffset(byte) + trailing
  }

  caretNear(offset: number, x: number): number {
    const line = this.#lineBy('offset', offset)
    // A line measures from its own left edge, which its alignment moves within the layout.
    const [, byte, trailing] = xToIndex(line.address, Math.round(x * scale) - line.x)
    return this.#toOffset(byte) + trailing
  }
}

const measured = new WeakMap<object, PangoGeometry>()

/** Gives a layout's geometry, which is valid until the layout next changes. Throws if it is not a PangoLayout. */
export function measureLayout(layout: object): TextLayout {
  const [serial, known] = [serialOf(layout), measured.get(layout)]
  const geometry = known?.serial === serial ? known : new PangoGeometry(layout, serial)
  measured.set(layout, geometry)
  return geometry
}
