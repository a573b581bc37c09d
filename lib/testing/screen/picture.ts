import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../atspi/errors'
import type { Rectangle } from '../../atspi/geometry'
import { printable, quoted } from '../../common/printable'
import { intersection } from '../locators/rectangles'

/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [number, number, number]

// A few frames at 60 Hz: long enough for a pending repaint to show as a difference.
const frameGap = 60
const mostAttempts = 25

/** Part of the screen, as RGBA pixels. It is drawn on in screen coordinates. */
export class Picture {
  private constructor(
    readonly area: Rectangle,
    private readonly pixels: Buffer,
  ) {}

  /**
   * Captures an area once it has been painted and is still. An animation gets its latest frame.
   * `grab` gives its pixels as blue, green, red and a spare byte.
   */
  static async capture(area: Rectangle, grab: () => Promise<Buffer>): Promise<Picture> {
    let pixels = await grab()
    if (pixels.length !== area.width * area.height * 4)
      throw new Error('A screenshot needs a display with 24-bit colour')
    for (let attempt = 0; attempt < mostAttempts; attempt++) {
      await sleep(frameGap)
      const previous = pixels
      pixels = await grab()
      if (pixels.equals(previous) && pixels.some((byte) => byte !== 0)) break
    }
    for (let at = 0; at < pixels.length; at += 4)
      pixels.writeUInt32BE(((pixels.readUInt32LE(at) << 8) | 0xff) >>> 0, at)
    return new Picture(area, pixels)
  }

  fill(rectangle: Rectangle, colour: Colour): void {
    const part = intersection(rectangle, this.area)
    if (!part) return
    const pixel = Buffer.from([...colour, 0xff])
    for (let row = part.y - this.area.y; row < part.y - this.area.y + part.height; row++) {
      const start = (row * this.area.width + part.x - this.area.x) * 4
      this.pixels.fill(pixel, start, start + part.width * 4)
    }
  }

  /** Encodes it as PNG, and writes that to `path` if there is one. */
  async toPng(path?: string): Promise<Buffer> {
    const { PNG } = await import('pngjs')
    const png = new PNG({ width: this.area.width, height: this.area.height })
    this.pixels.copy(png.data)
    const bytes = PNG.sync.write(png)
    if (path === undefined) return bytes
    try {
      await mkdir(dirname(path), { recursive: true })
      await writeFile(path, bytes)
    } catch (error) {
      throw new Error(
        `The screenshot cannot be written to ${quoted(path)} (${printable(messageOf(error))}); choose another path`,
        { cause: error },
      )
    }
    return bytes
  }
}
