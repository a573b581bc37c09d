import type { Application } from '../../../atspi/application'
import type { Point, Rectangle } from '../../../atspi/geometry'
import { contains, intersection } from '../../locators/rectangles'
import { Picture } from '../picture'
import type { CatchUp, Screen, ScreenWindow } from '../screen'
import { Display } from './display'
import { activate, deactivate, focusedAmong, inputHandled, manageFocus } from './focus'
import { Input } from './input'
import { isTooltip, listWindows } from './windows'

const capsLockBit = 2
const grabbed = 0

/** An X display. */
export class X11Screen implements Screen {
  private constructor(
    private readonly display: Display,
    private readonly input: Input,
    private readonly isPrivate: boolean,
  ) {}

  /** Connects to a private desktop's display, and manages its focus; or, with no `privateEnv`, to the user's. */
  static async open(privateEnv?: Readonly<NodeJS.ProcessEnv>): Promise<X11Screen> {
    const display = await Display.open(privateEnv)
    const input = new Input(display)
    try {
      if (privateEnv) {
        manageFocus(display)
        // From the middle of the screen, the pointer would light up whatever opened under it.
        await input.moveTo({ x: display.bounds.width - 1, y: display.bounds.height - 1 })
      }
      return new X11Screen(display, input, privateEnv !== undefined)
    } catch (error) {
      display.close()
      throw error
    }
  }

  get bounds(): Rectangle {
    return this.display.bounds
  }

  async windowsOf({ pid }: Application): Promise<ScreenWindow[]> {
    return (await listWindows(this.display)).filter((window) => window.pid === pid)
  }

  focusedAmong(windows: ScreenWindow[]): Promise<ScreenWindow | undefined> {
    return focusedAmong(this.display, windows)
  }

  async activate({ id }: ScreenWindow): Promise<void> {
    activate(this.display, id)
  }

  async deactivate(): Promise<void> {
    deactivate(this.display)
  }

  inputHandled({ id }: ScreenWindow, _application: Application, timeout: number): Promise<boolean> {
    return inputHandled(this.display, id, timeout)
  }

  /** A spare key is lent to what the layout lacks. */
  hasKeyFor(): boolean {
    return true
  }

  press(chords: readonly number[][], catchUp: CatchUp): Promise<void> {
    return this.input.press(chords, catchUp)
  }

  async isCapsLocked(): Promise<boolean> {
    const { keyMask } = await this.display.ask<{ keyMask: number }>((x, done) =>
      x.QueryPointer(this.display.root, done),
    )
    return (keyMask & capsLockBit) !== 0
  }

  async pointAt(_window: ScreenWindow, point: Point, catchUp: CatchUp): Promise<ScreenWindow | undefined> {
    await this.input.moveTo(point)
    await catchUp()
    for (const window of await listWindows(this.display)) {
      if (contains(window.bounds, point) && !(await isTooltip(this.display, window))) return window
    }
    return undefined
  }

  /** X tells of a grab only by refusing another. */
  async isPointerGrabbed(): Promise<boolean> {
    const status = await this.display.ask<number>((x, done) =>
      x.GrabPointer(this.display.root, 0, 0, 1, 1, 0, 0, 0, done),
    )
    if (status === grabbed) this.display.client.UngrabPointer(0)
    return status !== grabbed
  }

  click(button: number, count: number): Promise<void> {
    return this.input.click(button, count)
  }

  async capture(window: ScreenWindow, wanted: Rectangle): Promise<Picture> {
    const { display } = this
    const area = intersection(wanted, display.bounds)
    if (!area) throw new Error('There is nothing to take a picture of: it is off the screen or has no size')
    // On a shared screen, only the app's own window is ours to picture.
    const source = this.isPrivate ? display.root : window.id
    const { destX, destY } = await display.ask<{ destX: number; destY: number }>((x, done) =>
      x.TranslateCoordinates(display.root, source, area.x, area.y, done),
    )
    return Picture.capture(area, async () => {
      const { data } = await display.ask<{ data: Buffer }>((x, done) =>
        x.GetImage(2, source, destX, destY, area.width, area.height, 0xffffffff, done),
      )
      return data
    })
  }

  close(): void {
    this.display.close()
  }
}
