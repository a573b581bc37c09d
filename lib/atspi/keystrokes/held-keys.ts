import type { KeyEvent } from './keystroke'

// A release can go unreported, as when another listener's key takes its place in the registry.
const mostHeld = 32

/**
 * Makes one press and one release of what the registry reports of a grabbed key. It hears a press twice when no
 * window takes it. It does not see the release of a key that it passes on, so it makes one up, with the time of
 * the press; and since it remembers one key only, quick keys all come up as the last of them.
 */
export class HeldKeys {
  private held: KeyEvent[] = []
  private lastPress: KeyEvent | undefined

  /** The events that a report stands for. Its own, if it is not a repeat, is the last. */
  mend(event: KeyEvent): KeyEvent[] {
    const isSame = (other?: KeyEvent): boolean =>
      other?.keycode === event.keycode && other.time === event.time
    if (event.type === 'press') {
      if (isSame(this.lastPress)) return []
      this.held = [...this.held.slice(-mostHeld), event]
      this.lastPress = event
      return [event]
    }
    const madeUpFor = this.held.findIndex(isSame)
    if (madeUpFor >= 0)
      return this.held.splice(0, madeUpFor + 1).map((press) => ({ ...press, type: 'release' }))
    const place = this.held.findIndex(({ keycode }) => keycode === event.keycode)
    if (place < 0) return []
    this.held.splice(place, 1)
    return [event]
  }
}
