// The mixer's state and mouse handling, with no toolkit.
import type { Area } from '../support/cairo'

export const step = 5

/** The gain at a dial's level. Like a fader's, it follows the square of the travel. */
export const decibels = (level: number): number => 40 * Math.log10(level / 100)

export class Channel {
  constructor(
    readonly name: string,
    readonly color: number,
    /** From 0 to 100. */
    public level: number,
    public muted = false,
  ) {}
}

export interface Control {
  kind: 'dial' | 'mute'
  channel: Channel
  bounds: Area
}

const stripWidth = 124
const dialHeight = 168
const muteHeight = 56

/** The controls on one canvas. */
export class Panel {
  activeIndex = 0
  #drag: { y: number; level: number } | undefined

  /** `onChange` runs after anything changes. */
  constructor(
    readonly controls: Control[],
    private readonly onChange: () => void,
  ) {}

  get active(): Control {
    return this.controls[this.activeIndex] as Control
  }

  get width(): number {
    return Math.max(...this.controls.map(({ bounds }) => bounds.x + bounds.width))
  }

  get height(): number {
    return Math.max(...this.controls.map(({ bounds }) => bounds.y + bounds.height))
  }

  activate(index: number): void {
    this.activeIndex = index
    this.onChange()
  }

  turnTo(channel: Channel, level: number): void {
    channel.level = Math.max(0, Math.min(100, Math.round(level)))
    this.onChange()
  }

  toggleMute(channel: Channel): void {
    channel.muted = !channel.muted
    this.onChange()
  }

  #indexAt(x: number, y: number): number {
    return this.controls.findIndex(
      ({ bounds }) =>
        x >= bounds.x && x < bounds.x + bounds.width && y >= bounds.y && y < bounds.y + bounds.height,
    )
  }

  press(x: number, y: number): boolean {
    const index = this.#indexAt(x, y)
    this.#drag = undefined
    if (index < 0) return false
    this.activate(index)
    const { kind, channel } = this.active
    if (kind === 'mute') this.toggleMute(channel)
    else this.#drag = { y, level: channel.level }
    return true
  }

  /** Dragging up from where the button went down turns a dial up. */
  dragTo(y: number): boolean {
    if (this.#drag) this.turnTo(this.active.channel, this.#drag.level + (this.#drag.y - y) / 2)
    return this.#drag !== undefined
  }

  scroll(x: number, y: number, steps: number): boolean {
    const control = this.controls[this.#indexAt(x, y)]
    if (control?.kind === 'dial') this.turnTo(control.channel, control.channel.level - steps * step)
    return control?.kind === 'dial'
  }
}

const place = (kind: Control['kind'], channel: Channel, x: number, y: number): Control => ({
  kind,
  channel,
  bounds: { x, y, width: stripWidth, height: kind === 'dial' ? dialHeight : muteHeight },
})

/** The controls of each of the three canvases. */
export function createControls(): Record<'strips' | 'masterDial' | 'masterMute', Control[]> {
  const master = new Channel('Master', 0xf6f5f4, 80)
  const channels = [
    new Channel('Vocals', 0x62a0ea, 70),
    new Channel('Guitar', 0xffa348, 55),
    new Channel('Bass', 0xdc8add, 40, true),
    new Channel('Drums', 0x57e389, 65),
  ]
  return {
    strips: channels.flatMap((channel, index) => [
      place('dial', channel, index * stripWidth, 0),
      place('mute', channel, index * stripWidth, dialHeight),
    ]),
    masterDial: [place('dial', master, 0, 0)],
    masterMute: [place('mute', master, 0, 0)],
  }
}
