// Limits how many calls are in flight to one program, and times them out.
/** A call that has not been answered. */
export interface PendingCall {
  readonly serial: number
  readonly timeout: number
  readonly madeAt: number
  send(): void
  expire(): void
}

// How many calls may be in flight: enough to keep an app busy, and too few to swamp a frozen one when it wakes.
const windowSize = 128

/**
 * The unanswered calls to one program. A program answers in order, so a call's time limit runs from when the calls
 * ahead of it were answered. Thus a long pipeline to a healthy app never times out, and all calls to a frozen app fail
 * together.
 */
export class CallQueue {
  private readonly sent = new Map<number, PendingCall>()
  private readonly waiting = new Set<PendingCall>()
  private progressAt = 0
  private timer: NodeJS.Timeout | undefined
  private timerDueAt = Infinity

  constructor(private readonly onEmpty: () => void) {}

  add(call: PendingCall): void {
    this.waiting.add(call)
    this.wakeBy(call.madeAt + call.timeout)
    this.advance()
  }

  /** Takes out a call that has been answered, or has failed. */
  remove(call: PendingCall): void {
    if (this.sent.keys().next().value === call.serial) this.progressAt = performance.now()
    this.sent.delete(call.serial)
    this.waiting.delete(call)
    this.advance()
  }

  private advance(): void {
    for (const call of this.waiting) {
      if (this.sent.size >= windowSize) return
      this.waiting.delete(call)
      this.sent.set(call.serial, call)
      call.send()
    }
    if (this.sent.size > 0) return
    clearTimeout(this.timer)
    this.onEmpty()
  }

  private wakeBy(dueAt: number): void {
    if (dueAt >= this.timerDueAt) return
    clearTimeout(this.timer)
    this.timerDueAt = dueAt
    // If this process was the one that stalled, the answer is in the socket: let it be read first.
    this.timer = setTimeout(
      () => setImmediate(() => this.expireOverdue()),
      Math.max(0, dueAt - performance.now()),
    )
  }

  private expireOverdue(): void {
    this.timerDueAt = Infinity
    const calls = [...this.sent.values(), ...this.waiting]
    if (calls.length === 0) return
    const now = performance.now()
    for (const call of calls) {
      const dueAt = Math.max(call.madeAt, this.progressAt) + call.timeout
      if (dueAt > now) {
        this.wakeBy(dueAt)
        continue
      }
      this.sent.delete(call.serial)
      this.waiting.delete(call)
      call.expire()
    }
    this.advance()
  }
}
