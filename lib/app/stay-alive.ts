import { subscription, type Subscription } from '../common/listeners'
import type { Application } from './gtk-types'

/** Keeps an app running with no windows, where its menubar is still there to be used. */
export class StayAlive {
  private requests = 0
  private isPossible = false
  private holds = false

  constructor(private readonly application: Application) {}

  get isOn(): boolean {
    return this.holds
  }

  request(): Subscription {
    this.count(1)
    return subscription(() => this.count(-1))
  }

  start(barIsNative: boolean): void {
    this.isPossible = barIsNative
    this.count(0)
  }

  private count(change: number): void {
    this.requests += change
    const isWanted = this.isPossible && this.requests > 0
    if (isWanted !== this.holds) this.application[isWanted ? 'hold' : 'release']()
    this.holds = isWanted
  }
}
