// Makes key and mouse events through the registry.
import { setTimeout as sleep } from 'node:timers/promises'
import { numberOf, wholeNumber } from '../common/rules'
import type { Bus } from './bus/bus'
import { deviceControllerOn } from './bus/discovery'
import type { Point } from './geometry'
import { keysymsOf, maskOf, parseChord } from './keys'

const synthesis = { down: 0, up: 1, tap: 2, keysym: 3, lock: 5, unlock: 6 } as const

const insertKeycode = 118
const lendingPause = 30
const isAscii = (keysym: number): boolean => keysym < 0x80 || keysym >> 8 === 0xff

/** Makes key events through the registry, for whichever window has the focus. It needs X11. */
export class Keyboard {
  private readonly bus: Bus
  private readonly reachApps: () => Promise<void>

  /** @internal */
  constructor(bus: Bus, reachApps: () => Promise<void>) {
    this.bus = bus
    this.reachApps = reachApps
  }

  /** Presses and releases a key, with any modifiers: `a`, `Enter`, `F5`, `Control+Shift+Tab`, `Insert+t`. */
  async press(chord: string): Promise<void> {
    const { modifiers, holdsInsert, keysym } = parseChord(chord)
    const mask = maskOf(modifiers)
    // The events are sent together, so that a failure of one cannot leave the modifiers locked.
    await Promise.all([
      holdsInsert && this.generate('down', insertKeycode),
      mask !== 0 && this.generate('lock', mask),
      this.generate('keysym', keysym),
      mask !== 0 && this.generate('unlock', mask),
      holdsInsert && this.generate('up', insertKeycode),
    ])
  }

  /** Types text. Characters beyond ASCII go at about thirty a second. */
  async type(text: string): Promise<void> {
    for (const keysym of keysymsOf(text)) {
      await this.generate('keysym', keysym)
      if (isAscii(keysym)) continue
      // The registry maps one spare key to each character that the layout lacks. Apps must read it before it is
      // remapped.
      await this.reachApps()
      await sleep(lendingPause)
      await this.reachApps()
    }
  }

  /** Holds down a key, by its hardware number. */
  async down(keycode: number): Promise<void> {
    await this.generate('down', wholeNumber('keycode', keycode, 8, 255))
  }

  /** Releases a key, by its hardware number. */
  async up(keycode: number): Promise<void> {
    await this.generate('up', wholeNumber('keycode', keycode, 8, 255))
  }

  /** Presses and releases a key, by its hardware number. */
  async tap(keycode: number): Promise<void> {
    await this.generate('tap', wholeNumber('keycode', keycode, 8, 255))
  }

  private async generate(kind: keyof typeof synthesis, code: number): Promise<void> {
    await deviceControllerOn(this.bus)('GenerateKeyboardEvent', '', 'isu', code, '', synthesis[kind])
  }
}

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
    await deviceControllerOn(this.bus)('GenerateMouseEvent', '', 'iis', x, y, name)
  }
}
