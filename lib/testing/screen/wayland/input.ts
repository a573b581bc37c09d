// The keyboard and pointer on Wayland, through mutter's remote desktop.
import { poll } from '../../../atspi/async'
import type { Bus } from '../../../atspi/bus/bus'
import { messageOf } from '../../../atspi/errors'
import type { Point } from '../../../atspi/geometry'
import { propertiesInterface } from '../../../protocol/interfaces'
import type { ScreenSize } from '../../desktop/desktop'
import type { ScreenWindow } from '../screen'
import type { TracedStream } from './trace'

const service = 'org.gnome.Mutter.RemoteDesktop'
const arrivalTimeout = 30_000
// Linux's codes for X11's buttons: left, middle and right.
const buttonCodes = [0x110, 0x112, 0x111]

/** A real keyboard and pointer, which mutter plugs in for as long as the connection lasts. */
export class RemoteDesktop {
  private constructor(
    private readonly bus: Bus,
    private readonly path: string,
  ) {}

  static async start(bus: Bus): Promise<RemoteDesktop> {
    bus.labels.set(service, 'mutter')
    // Mutter says that it is ready before it has its names on the bus.
    await poll(
      async () => (await bus.askDaemon('NameHasOwner', 'b', 's', service)) || undefined,
      arrivalTimeout,
    )
    try {
      const path = await bus.endpoint([service, '/org/gnome/Mutter/RemoteDesktop'], service)(
        'CreateSession',
        'o',
      )
      const remote = new RemoteDesktop(bus, path)
      await remote.call('Start')
      return remote
    } catch (error) {
      const fix = 'use a mutter that was built with remote desktop support'
      throw new Error(`mutter gave no keyboard and pointer (${messageOf(error)}); ${fix}`, { cause: error })
    }
  }

  /** Sends keysyms down in order and up in reverse, without a pause in which a key could repeat. */
  async press(keysyms: readonly number[]): Promise<void> {
    await Promise.all([
      ...keysyms.map((keysym) => this.call('NotifyKeyboardKeysym', 'ub', keysym, true)),
      ...keysyms.toReversed().map((keysym) => this.call('NotifyKeyboardKeysym', 'ub', keysym, false)),
    ])
  }

  async moveBy({ x, y }: Point): Promise<void> {
    await this.call('NotifyPointerMotionRelative', 'dd', x, y)
  }

  async click(button: number): Promise<void> {
    const code = buttonCodes[button - 1]
    await Promise.all([true, false].map((isDown) => this.call('NotifyPointerButton', 'ib', code, isDown)))
  }

  /** Resolves once mutter's main loop has turned. */
  async roundTrip(): Promise<void> {
    const properties = this.bus.endpoint([service, this.path], propertiesInterface)
    await properties('Get', 'v', 'ss', `${service}.Session`, 'SessionId')
  }

  private call(member: string, takes = '', ...args: unknown[]): Promise<undefined> {
    return this.bus.endpoint([service, this.path], `${service}.Session`)(member, '', takes, ...args)
  }
}

/** Waits until the app receives a pointer motion, or until it is clear that it will not. */
export type AwaitMotion = (isHeard: () => boolean) => Promise<unknown>

const mostCorrections = 3

/**
 * A grid of points fine enough that one is in any window of this size. Those nearest the screen's middle come first.
 */
function searchPoints(screen: ScreenSize, { width, height }: ScreenSize): Point[] {
  const along = (length: number, size: number): number[] => {
    const step = Math.max(size - 2, 16)
    const count = Math.floor(length / 2 / step)
    return Array.from({ length: 2 * count + 1 }, (_, index) => (length >> 1) + (index - count) * step)
  }
  const distance = ({ x, y }: Point): number => Math.hypot(x - screen.width / 2, y - screen.height / 2)
  return along(screen.width, width)
    .flatMap((x) => along(screen.height, height).map((y) => ({ x, y })))
    .sort((a, b) => distance(a) - distance(b))
}

/** Steers the pointer by the motion events that the app receives, since Wayland does not say where a window is. */
export class Pointer {
  private at: Point = { x: 0, y: 0 }
  /** How many motions the app had received before the last move. */
  private heardBefore: number | undefined
  private readonly corners = new Map<number | undefined, Point>()

  constructor(
    private readonly remote: RemoteDesktop,
    private readonly stderr: TracedStream,
    private readonly screen: ScreenSize,
  ) {}

  /** Moves to the screen's last pixel, from wherever it was left. */
  async park(): Promise<void> {
    await this.remote.moveBy({ x: this.screen.width, y: this.screen.height })
    this.at = { x: this.screen.width - 1, y: this.screen.height - 1 }
  }

  /** Moves to a point that is measured as a window's bounds are, and gives the window that is there. */
  async moveInto(window: ScreenWindow, point: Point, wait: AwaitMotion): Promise<ScreenWindow | undefined> {
    const hasArrived = (): boolean => {
      const { pointed } = this.stderr.surfaces
      if (!pointed || pointed.window.space !== window.space) return false
      return Math.hypot(pointed.point.x - point.x, pointed.point.y - point.y) < 1
    }
    for (let corrections = 0; corrections < mostCorrections; corrections++) {
      const corner = await this.findCorner(window, wait)
      if (!corner) return undefined
      // The wait is for the exact point. A window that opens or closes causes a motion too, and correcting by that
      // would overshoot.
      await this.moveTo({ x: corner.x + point.x, y: corner.y + point.y }, () => wait(hasArrived))
      const found = this.stderr.surfaces.pointed?.window
      if (!found || found.space !== window.space || hasArrived() || this.isUnheard) return found
    }
    return undefined
  }

  /** Finds where a window is on the screen without changing what the pointer is over. */
  async locate(window: ScreenWindow, wait: AwaitMotion): Promise<Point | undefined> {
    const before = this.at
    const corner = await this.findCorner(window, wait)
    await this.moveTo(before, wait)
    return corner
  }

  /** Whether the app missed the last move. Mutter sends no motion to the parent of a modal dialog. */
  private get isUnheard(): boolean {
    return this.heardBefore === this.stderr.surfaces.received.motions
  }

  private async findCorner({ space, bounds }: ScreenWindow, wait: AwaitMotion): Promise<Point | undefined> {
    const isInside = (): boolean => this.stderr.surfaces.pointed?.window.space === space
    const last = this.corners.get(space)
    if (last && isInside() && this.isUnheard) return last
    if (!isInside() || this.isUnheard) {
      const lastMiddle = last ? [{ x: last.x + (bounds.width >> 1), y: last.y + (bounds.height >> 1) }] : []
      // Another app's test may have moved the pointer.
      await this.park()
      for (const point of [...lastMiddle, ...searchPoints(this.screen, bounds)]) {
        await this.moveTo(point, wait)
        if (isInside()) break
      }
    }
    const { pointed } = this.stderr.surfaces
    if (!pointed || !isInside()) return undefined
    const corner = { x: Math.round(this.at.x - pointed.point.x), y: Math.round(this.at.y - pointed.point.y) }
    this.corners.set(space, corner)
    return corner
  }

  private async moveTo(wanted: Point, wait: AwaitMotion): Promise<void> {
    const x = Math.max(0, Math.min(wanted.x, this.screen.width - 1))
    const y = Math.max(0, Math.min(wanted.y, this.screen.height - 1))
    if (x === this.at.x && y === this.at.y) return
    const { motions } = this.stderr.surfaces.received
    await this.remote.moveBy({ x: x - this.at.x, y: y - this.at.y })
    this.at = { x, y }
    await wait(() => this.stderr.surfaces.received.motions > motions)
    this.heardBefore = motions
  }
}
