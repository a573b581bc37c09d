// The `Screen` of an X display, with its keyboard and pointer.
import type { XTest } from 'x11'
import type { Application } from '../../../atspi/application'
import { contains, intersection, type Point, type Rectangle } from '../../../atspi/geometry'
import { keysymOf } from '../../../atspi/keys'
import { type CatchUp, Picture, type Screen, type ScreenWindow } from '../screen'
import { Display, isTooltip, listWindows } from './display'
import { activate, focusedAmong, inputHandled, manageFocus, revertToPointerRoot } from './focus'

/**
 * Whether a key is unused, or was mapped to a character by `Input` earlier. No key of the US layout looks like either.
 */
function isSpare([plain = 0, shifted = 0, ...others]: number[]): boolean {
  const isCharacter = (plain >= 0xa0 && plain <= 0xff) || plain >> 24 === 1
  return plain === shifted && (isCharacter || (plain === 0 && others.every((keysym) => keysym === 0)))
}

function hold(xtest: XTest, codes: number[], down: number, up: number): void {
  for (const code of codes) xtest.FakeInput(down, code, 0, 0, 0, 0)
  for (const code of codes.toReversed()) xtest.FakeInput(up, code, 0, 0, 0, 0)
}

/** Real key and mouse events, through the X server's test extension. */
class Input {
  private loans = 0
  private loading: Promise<XTest> | undefined

  constructor(private readonly display: Display) {}

  async moveTo({ x, y }: Point): Promise<void> {
    const xtest = await this.extension()
    xtest.FakeInput(xtest.MotionNotify, 0, 0, this.display.root, x, y)
  }

  async click(button: number, count: number): Promise<void> {
    const xtest = await this.extension()
    for (let done = 0; done < count; done++) hold(xtest, [button], xtest.ButtonPress, xtest.ButtonRelease)
  }

  /**
   * Presses each chord in turn: keysyms that go down in order and come up in reverse. A keysym that the
   * layout lacks borrows a spare key, once `caughtUp` says that the app has read the key's last meaning.
   */
  async press(chords: readonly number[][], caughtUp: () => Promise<void>): Promise<void> {
    const xtest = await this.extension()
    const { first, count } = this.display.keycodes
    const layout = await this.display.ask<number[][]>((x, done) => x.GetKeyboardMapping(first, count, done))
    const spares = layout.flatMap((row, index) => (isSpare(row) ? [index] : []))
    const find = (keysym: number, level: number): number => layout.findIndex((row) => row[level] === keysym)
    const keysFor = async (keysym: number): Promise<number[]> => {
      if (find(keysym, 0) >= 0) return [find(keysym, 0)]
      if (find(keysym, 1) >= 0) return [find(keysymOf('Shift'), 0), find(keysym, 1)]
      const spare = spares[this.loans++ % spares.length]
      if (spare === undefined)
        throw new Error('The keyboard layout has no spare key for a character that it lacks')
      await caughtUp()
      layout[spare] = [keysym, keysym]
      this.display.client.ChangeKeyboardMapping(first + spare, 2, [keysym, keysym])
      return [spare]
    }
    for (const chord of chords) {
      const keys = new Set<number>()
      for (const keysym of chord) for (const key of await keysFor(keysym)) keys.add(first + key)
      hold(xtest, [...keys], xtest.KeyPress, xtest.KeyRelease)
    }
  }

  private extension(): Promise<XTest> {
    return (this.loading ??= this.display.ask<XTest>((x, done) => x.require('xtest', done)))
  }
}

const capsLockBit = 2
const grabbed = 0
const noWindow = 0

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
    this.display.client.SetInputFocus(noWindow, revertToPointerRoot)
  }

  inputHandled({ id }: ScreenWindow, _application: Application, timeout: number): Promise<boolean> {
    return inputHandled(this.display, id, timeout)
  }

  /** Any keysym can be pressed, since one that the layout lacks is mapped to a spare key. */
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

  /** Tries to grab the pointer, since X reveals a grab only by refusing another. */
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
    const { destX, destY } = await display.translate(area, display.root, source)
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
