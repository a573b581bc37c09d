import type { XTest } from 'x11'
import type { Point } from '../../../atspi/geometry'
import { keysymOf } from '../../../atspi/keys'
import type { Display } from './display'

/** Whether a key is unused, or was lent to a character earlier. No key of the US layout looks like that. */
function isSpare([plain = 0, shifted = 0, ...others]: number[]): boolean {
  const isCharacter = (plain >= 0xa0 && plain <= 0xff) || plain >> 24 === 1
  return plain === shifted && (isCharacter || (plain === 0 && others.every((keysym) => keysym === 0)))
}

function hold(xtest: XTest, codes: number[], down: number, up: number): void {
  for (const code of codes) xtest.FakeInput(down, code, 0, 0, 0, 0)
  for (const code of codes.toReversed()) xtest.FakeInput(up, code, 0, 0, 0, 0)
}

/** Real key and mouse events, through the X server's test extension. */
export class Input {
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
