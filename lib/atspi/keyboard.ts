import { setTimeout as sleep } from 'node:timers/promises'
import { wholeNumber } from './arguments'
import type { Bus } from './bus/bus'
import { askDeviceController } from './bus/device-controller'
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
    // Sent together, so that a failure of one cannot leave the modifiers locked.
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
      // The registry lends one spare key to each character that the layout lacks. An app must read it first.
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
    await askDeviceController(this.bus, 'GenerateKeyboardEvent', 'isu', [code, '', synthesis[kind]])
  }
}
