/** The dashboard's time. One timer drives every panel, and none runs during a pause. */
export class Clock {
  /** Seconds since the app opened, without its pauses. */
  time = 0
  isPaused = false
  isAnimating = false
  #timer: NodeJS.Timeout | undefined

  constructor(private readonly onTick: () => void) {}

  /** Without animation, new data still comes, but nothing glides. */
  run({ isPaused, allowsAnimation }: { isPaused: boolean; allowsAnimation: boolean }): void {
    Object.assign(this, { isPaused, isAnimating: allowsAnimation && !isPaused })
    clearInterval(this.#timer)
    this.onTick()
    if (isPaused) return
    let last = performance.now()
    const tick = (): void => {
      const now = performance.now()
      this.time += (now - last) / 1000
      last = now
      this.onTick()
    }
    // The timer must not keep the process alive once the window has closed.
    this.#timer = setInterval(tick, allowsAnimation ? 1000 / 30 : 250).unref()
  }
}
