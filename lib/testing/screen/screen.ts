// What X11 and Wayland each provide to the kit: windows, input and pictures.
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Application } from '../../atspi/application'
import { messageOf } from '../../atspi/errors'
import { intersection, type Point, type Rectangle } from '../../atspi/geometry'
import { printable, quoted } from '../../common/printable'

/** A window that is on the screen. */
export interface ScreenWindow {
  id: number
  title: string
  /** Whether it is a menu, popover or tooltip, which takes no focus. */
  isPopup: boolean
  /** Where it is, without any shadow that the app draws around it. */
  bounds: Rectangle
  /** Wayland hides where windows are. There, `bounds` is measured from the corner of the window with this id. */
  space?: number
  /** On Wayland, the width of the shadow at the left and the top. The app counts the shadow as part of the window. */
  shadow?: Point
}

/** Resolves when the app has handled the input sent so far, and rejects if it is frozen. */
export type CatchUp = () => Promise<void>

/** What the kit needs of a display server: its windows, a real keyboard and pointer, and pictures. */
export interface Screen {
  /** The whole screen's rectangle. Wayland has none, since it hides where windows are. */
  readonly bounds: Rectangle | undefined
  /** An app's windows, the topmost first. */
  windowsOf(application: Application): Promise<ScreenWindow[]>
  focusedAmong(windows: ScreenWindow[]): Promise<ScreenWindow | undefined>
  /** Raises a window and gives it the keyboard. */
  activate(window: ScreenWindow, catchUp: CatchUp): Promise<void>
  /** Takes the keyboard from whichever window has it, until `activate`. */
  deactivate(catchUp: CatchUp): Promise<void>
  /** Waits until the app has handled the input sent to a window. Says whether that happened in time. */
  inputHandled(window: ScreenWindow, application: Application, timeout: number): Promise<boolean>
  hasKeyFor(keysym: number): boolean
  /** Presses each chord in turn: keysyms that go down in order and come up in reverse. */
  press(chords: readonly number[][], catchUp: CatchUp): Promise<void>
  isCapsLocked(): Promise<boolean>
  /** Moves the pointer to a point in a window, and gives the window that it finds there, if that is known. */
  pointAt(window: ScreenWindow, point: Point, catchUp: CatchUp): Promise<ScreenWindow | undefined>
  /** Whether an open menu has taken the pointer, so that a click elsewhere would only close it. */
  isPointerGrabbed(): Promise<boolean>
  click(button: number, count: number): Promise<void>
  /** Captures an area, which is in the same coordinates as the window's bounds. */
  capture(window: ScreenWindow, area: Rectangle, catchUp: CatchUp): Promise<Picture>
  close(): void
}

/** Red, green and blue, each from 0 to 255. */
export type Colour = readonly [number, number, number]

// The time between two grabs: a few frames at 60 Hz, in which a pending repaint shows as a difference.
const frameGap = 60
const mostAttempts = 25

/** Part of the screen, as RGBA pixels. Drawing on it uses screen coordinates. */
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
