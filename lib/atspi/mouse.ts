import { numberOf } from './arguments'
import type { Bus } from './bus/bus'
import { askDeviceController } from './bus/device-controller'
import type { Point } from './geometry'

const buttons = ['left', 'middle', 'right', 'wheel-up', 'wheel-down'] as const

/** A mouse button. X11 counts a turn of the wheel as a click. */
export type MouseButton = (typeof buttons)[number]

/** X11's number for a button. */
export const buttonNumber = (button: MouseButton = 'left'): number =>
  numberOf('mouse button', button, buttons) + 1

/** Makes mouse events through the registry, in screen coordinates. It needs X11. The default button is `left`. */
export class Mouse {
  private readonly bus: Bus

  /** @internal */
  constructor(bus: Bus) {
    this.bus = bus
  }

  /** Moves the pointer to a point. */
  async moveTo(point: Point): Promise<void> {
    await this.generate(point, 'abs')
  }

  /** Moves the pointer by a distance. */
  async moveBy(distance: Point): Promise<void> {
    await this.generate(distance, 'rel')
  }

  /** Clicks at a point. */
  async click(point: Point, button?: MouseButton): Promise<void> {
    await this.generate(point, `b${buttonNumber(button)}c`)
  }

  /** Clicks twice at a point. */
  async doubleClick(point: Point, button?: MouseButton): Promise<void> {
    await this.generate(point, `b${buttonNumber(button)}d`)
  }

  /** Holds a button down at a point. */
  async down(point: Point, button?: MouseButton): Promise<void> {
    await this.generate(point, `b${buttonNumber(button)}p`)
  }

  /** Releases a button at a point. */
  async up(point: Point, button?: MouseButton): Promise<void> {
    await this.generate(point, `b${buttonNumber(button)}r`)
  }

  private async generate({ x, y }: Point, name: string): Promise<void> {
    await askDeviceController(this.bus, 'GenerateMouseEvent', 'iis', [x, y, name])
  }
}
