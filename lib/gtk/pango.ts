// A PangoLayout's geometry, in code points and pixels. Pango's own units are UTF-8 bytes and 1/1024 pixel.
import { maxInt } from '../common/rules'
import type { Rect } from '../description/schema/fields'
import type { TextRange } from '../description/schema/text'
import type { TextLayout } from '../description/tree/host'
import type { Address } from '../gobject/addon'
import { cFunction, cLibrary } from '../gobject/functions'
import { free, offsetOf, read, readInts } from '../gobject/memory'

const scale = 1024
const rightToLeft = 1

const pango = cLibrary('Pango', 'pango_layout_')
const textOf = pango('get_text', 'pointer (PangoLayout)')
const lengthOf = pango('get_character_count', 'int (PangoLayout)')
const indexToPosition = pango('index_to_pos', 'void (PangoLayout, int, pointer)')
const pointToIndex = pango('xy_to_index', 'bool (PangoLayout, int, int, out int, out int)')
const indexToLine = pango('index_to_line_x', 'void (PangoLayout, int, bool, out int, out int)')
const lineOf = pango('get_line_readonly', 'pointer (PangoLayout, int)')
const xRanges = pango('line_get_x_ranges', 'void (pointer, int, int, out pointer, out int)')
const cursorPosition = pango('get_cursor_pos', 'void (PangoLayout, int, pointer, pointer)')
const moveVisually = pango(
  'move_cursor_visually',
  'void (PangoLayout, bool, int, int, int, out int, out int)',
)
const directionOf = pango('line_get_resolved_direction', 'int (pointer)')
const xToIndex = pango('line_x_to_index', 'bool (pointer, int, out int, out int)')
const lineToX = pango('line_index_to_x', 'void (pointer, int, bool, out int)')
const offsetToPointer = cFunction('GLib', 'g_utf8_offset_to_pointer', 'pointer (pointer, size)')
const pointerToOffset = cFunction('GLib', 'g_utf8_pointer_to_offset', 'size (pointer, pointer)')

class PangoGeometry implements TextLayout {
  readonly #text: Address
  readonly length: number

  constructor(private readonly layout: object) {
    this.#text = textOf(layout)
    this.length = lengthOf(layout)
  }

  #toByte(offset: number): number {
    return offsetToPointer(this.#text, Math.min(offset, this.length)) - this.#text
  }

  #toOffset(byte: number): number {
    return pointerToOffset(this.#text, this.#text + byte)
  }

  #lineNumber(byte: number): number {
    return Math.max(0, indexToLine(this.layout, byte, false)[0])
  }

  /** A line's first byte and the one after its last, without its break. */
  #lineBytes(number: number): TextRange | undefined {
    const line = lineOf(this.layout, number)
    if (!line) return undefined
    const start = read(line + offsetOf('Pango', 'LayoutLine', 'start_index'), 'int')
    return { start, end: start + read(line + offsetOf('Pango', 'LayoutLine', 'length'), 'int') }
  }

  /** Left, top, right and bottom of the character at a byte. Right-to-left ones have a negative width. */
  #edges(byte: number): [number, number, number, number] {
    const rect = new Int32Array(4)
    indexToPosition(this.layout, byte, rect)
    const [x = 0, y = 0, width = 0, height = 0] = rect
    return [Math.min(x, x + width), y, Math.max(x, x + width), y + height]
  }

  extents(start: number, end: number): Rect {
    const [from, to] = [this.#toByte(start), this.#toByte(end)]
    const last = this.#toByte(Math.max(start, end - 1))
    const [first, final] = [this.#edges(from), this.#edges(last)]
    let [left, right] =
      start === end ? [first[0], first[0]] : [Math.min(first[0], final[0]), Math.max(first[2], final[2])]
    // With mixed directions or several lines, the outermost characters need not be the first and the last.
    for (let number = this.#lineNumber(from); end > start + 1 && number <= this.#lineNumber(last); number++) {
      const line = this.#lineBytes(number) ?? { start: from, end: to }
      const [ranges, count] = xRanges(
        lineOf(this.layout, number),
        Math.max(from, line.start),
        Math.max(from, Math.min(to, line.end)),
      )
      const xs = readInts(ranges, 2 * count)
      free(ranges)
      ;[left, right] = [Math.min(left, ...xs), Math.max(right, ...xs)]
    }
    return {
      x: left / scale,
      y: first[1] / scale,
      width: (right - left) / scale,
      height: (final[3] - first[1]) / scale,
    }
  }

  offsetAt(x: number, y: number): number {
    if (Math.max(Math.abs(x), Math.abs(y)) >= 2 ** 31 / scale) return -1
    const [inside, byte] = pointToIndex(this.layout, Math.round(x * scale), Math.round(y * scale))
    return inside ? this.#toOffset(byte) : -1
  }

  lineAt(offset: number): TextRange {
    const number = this.#lineNumber(this.#toByte(offset))
    const next = this.#lineBytes(number + 1)
    return {
      start: this.#toOffset(this.#lineBytes(number)?.start ?? 0),
      end: next ? this.#toOffset(next.start) : this.length,
    }
  }

  isRightToLeftAt(offset: number): boolean {
    return directionOf(lineOf(this.layout, this.#lineNumber(this.#toByte(offset)))) === rightToLeft
  }

  caretAt(offset: number): Rect {
    const rect = new Int32Array(4)
    cursorPosition(this.layout, this.#toByte(offset), rect, null)
    const [x = 0, y = 0, , height = 0] = rect
    return { x: x / scale, y: y / scale, width: 0, height: height / scale }
  }

  caretBeside(offset: number, side: -1 | 1): number {
    const [byte, trailing] = moveVisually(this.layout, true, this.#toByte(offset), 0, side)
    return byte < 0 ? -Infinity : byte === maxInt ? Infinity : this.#toOffset(byte) + trailing
  }

  caretNear(offset: number, x: number): number {
    const number = this.#lineNumber(this.#toByte(offset))
    const [line, start] = [lineOf(this.layout, number), this.#lineBytes(number)?.start ?? 0]
    // A line measures from its own left edge, which its alignment moves within the layout.
    const rect = new Int32Array(4)
    indexToPosition(this.layout, start, rect)
    const left = (rect[0] ?? 0) - lineToX(line, start, false)
    const [, byte, trailing] = xToIndex(line, Math.round(x * scale) - left)
    return this.#toOffset(byte) + trailing
  }
}

/** Gives a layout's geometry, which is valid until the layout next changes. Throws if it is not a PangoLayout. */
export function measureLayout(layout: object): TextLayout {
  return new PangoGeometry(layout)
}
