import type { Application } from '../../../atspi/application'
import { poll } from '../../../atspi/async'
import { Bus } from '../../../atspi/bus/bus'
import { AtspiError } from '../../../atspi/errors'
import { intersection, type Point, type Rectangle } from '../../../atspi/geometry'
import { quoted } from '../../../common/printable'
import { type Desktop, type ScreenSize, screenSizeOf } from '../../desktop/desktop'
import { shortcuts } from '../../desktop/servers'
import { type CatchUp, Picture, type Screen, type ScreenWindow } from '../screen'
import { type AwaitMotion, Pointer, RemoteDesktop } from './input'
import { withFrames } from './recording'
import type { Surfaces } from './surfaces'
import { TracedStream } from './trace'

const busTimeout = 30_000
// How long to wait for input to reach the app. Mutter and Orca keep some of it, and do not say so.
const deliveryTime = 1000
const motionTime = 300

/** A private mutter, as one app sees it. */
export class WaylandScreen implements Screen {
  readonly bounds = undefined
  private readonly pointer: Pointer
  private readonly expected = { keys: 0, buttons: 0 }
  private unhandledEvents = 0
  private isAway = false

  private constructor(
    private readonly desktop: Desktop,
    private readonly bus: Bus,
    private readonly remote: RemoteDesktop,
    private readonly size: ScreenSize,
    readonly stderr: TracedStream,
  ) {
    this.pointer = new Pointer(remote, stderr, size)
  }

  static async open(desktop: Desktop): Promise<WaylandScreen> {
    const bus = await Bus.open(desktop.env.DBUS_SESSION_BUS_ADDRESS ?? '', busTimeout)
    let stderr: TracedStream | undefined
    try {
      stderr = new TracedStream()
      const remote = await RemoteDesktop.start(bus)
      const screen = new WaylandScreen(desktop, bus, remote, screenSizeOf(desktop), stderr)
      // The seat has a keyboard and a pointer only once each has been used.
      await remote.press([shortcuts.returnToWorkspace])
      await screen.pointer.park()
      return screen
    } catch (error) {
      bus.close()
      stderr?.close()
      throw error
    }
  }

  async windowsOf(): Promise<ScreenWindow[]> {
    return this.surfaces.windows
  }

  async focusedAmong(windows: ScreenWindow[]): Promise<ScreenWindow | undefined> {
    return windows.find(({ id }) => id === this.surfaces.focused)
  }

  async activate({ id, title }: ScreenWindow, catchUp: CatchUp): Promise<void> {
    const isDone = (): boolean =>
      this.surfaces.focused === id || !this.surfaces.windows.some((each) => each.id === id)
    if (this.isAway) await this.remote.press([shortcuts.returnToWorkspace])
    this.isAway = false
    // A new window gets the keyboard by itself, a moment after it shows.
    await this.until(() => this.surfaces.focused !== undefined && !this.surfaces.hasNewWindow, catchUp)
    for (const tried = new Set<number | undefined>(); !isDone() && !tried.has(this.surfaces.focused);) {
      const before = this.surfaces.focused
      tried.add(before)
      await this.remote.press([shortcuts.nextWindow])
      await this.until(() => ![before, undefined].includes(this.surfaces.focused), catchUp)
    }
    if (!isDone() && this.surfaces.focused === undefined)
      throw new Error(`mutter did not give the keyboard to the window ${quoted(title)}`)
  }

  async deactivate(catchUp: CatchUp): Promise<void> {
    this.isAway = true
    await this.remote.press([shortcuts.leaveWorkspace])
    await this.until(() => this.surfaces.focused === undefined, catchUp)
  }

  async inputHandled(_window: ScreenWindow, { root }: Application): Promise<boolean> {
    const { expected } = this
    const hasAllArrived = (): boolean => {
      const { keys, buttons } = this.surfaces.received
      return keys >= expected.keys && buttons >= expected.buttons
    }
    const ping = (): Promise<unknown> => root.childCount()
    try {
      await this.until(hasAllArrived, ping)
      // A toolkit queues what it has received, and handles at least one event to each turn of its loop.
      for (this.unhandledEvents++; this.unhandledEvents > 0; this.unhandledEvents--) await ping()
      return true
    } catch (error) {
      if (!(error instanceof AtspiError) || !['timeout', 'app-gone'].includes(error.code)) throw error
      // The input may have been what made the app quit.
      return error.code === 'app-gone'
    } finally {
      Object.assign(expected, { keys: 0, buttons: 0 })
    }
  }

  hasKeyFor(keysym: number): boolean {
    const isCharacter = keysym < 0x100 || keysym >> 24 === 1
    return !isCharacter || keysym < 0xa0
  }

  async press(chords: readonly number[][], catchUp: CatchUp): Promise<void> {
    for (const keysyms of chords) {
      // Mutter adds Shift for a character that needs it.
      const events = 2 * new Set(keysyms).size + 2 * Number(keysyms.length === 1 && needsShift(keysyms[0]))
      this.expected.keys = this.surfaces.received.keys + events
      this.unhandledEvents += events
      await this.remote.press(keysyms)
      await catchUp()
    }
  }

  async isCapsLocked(): Promise<boolean> {
    return this.surfaces.isCapsLocked
  }

  async pointAt(window: ScreenWindow, point: Point, catchUp: CatchUp): Promise<ScreenWindow | undefined> {
    const found = await this.pointer.moveInto(window, point, this.motionWaiter(catchUp))
    this.unhandledEvents += 2
    await catchUp()
    return found
  }

  async isPointerGrabbed(): Promise<boolean> {
    return this.surfaces.hasGrab
  }

  async click(button: number, count: number): Promise<void> {
    this.expected.buttons = this.surfaces.received.buttons + 2 * count
    this.unhandledEvents += 2 * count
    for (let done = 0; done < count; done++) await this.remote.click(button)
  }

  async capture(window: ScreenWindow, wanted: Rectangle, catchUp: CatchUp): Promise<Picture> {
    const corner = await this.pointer.locate(window, this.motionWaiter(catchUp))
    const area = corner && intersection(wanted, { x: -corner.x, y: -corner.y, ...this.size })
    if (!area) throw new Error('There is nothing to take a picture of: it is off the screen or has no size')
    const onScreen = { ...area, x: area.x + corner.x, y: area.y + corner.y }
    return withFrames(this.desktop, onScreen, (nextFrame) => Picture.capture(area, nextFrame))
  }

  close(): void {
    this.bus.close()
    this.stderr.close()
  }

  private get surfaces(): Surfaces {
    return this.stderr.surfaces
  }

  private motionWaiter(catchUp: CatchUp): AwaitMotion {
    return (isHeard) => this.until(isHeard, catchUp, motionTime)
  }

  /** Waits for something to show in the trace. Time in which mutter or the app is busy does not count. */
  private async until(
    isSo: () => boolean,
    ping: () => Promise<unknown>,
    patience = deliveryTime,
  ): Promise<void> {
    const step = 20
    for (let waited = 0; waited < patience && !isSo(); waited += step) {
      await this.remote.roundTrip()
      await ping()
      await poll(() => isSo() || undefined, step)
    }
  }
}

function needsShift(keysym = 0): boolean {
  return keysym < 0x7f && /[A-Z~!@#$%^&*()_+{}|:">?]/.test(String.fromCharCode(keysym))
}
