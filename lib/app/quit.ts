// Decides when the app ends: the quit handler, and staying alive with no window.
import { reportThrown } from '../common/faults'
import { subscription, type Subscription } from '../common/listeners'
import { assertValid, callable } from '../common/rules'
import type { Application, Window } from './gtk-types'
import { gtk, gtkIsAtLeast, isGtk4, isMac } from './toolkit'

/** Decides whether the app may quit. `false`, at once or from a promise, keeps it running. */
export type QuitHandler = () => boolean | PromiseLike<boolean>

type Answer = boolean | Promise<boolean>

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** Reports what the handler threw, and keeps the app running, since the work may not have been saved. */
function refuseAfter(thrown: unknown): false {
  reportThrown('The quit handler', thrown)
  return false
}

/** Runs the promise callbacks that are due, as node-gtk does between turns of the main loop. */
function settlePromises(): void {
  ;(process as { _tickCallback?: () => void })._tickCallback?.()
}

/** Whether a Quit from the Dock activates `app.quit`. Older releases of GTK just end the process. */
const gtkAsksBeforeMacQuit = (): boolean => (isGtk4() ? gtkIsAtLeast(16) : gtkIsAtLeast(24, 38))

/** @internal Leads every way of quitting to one handler. */
export class QuitControl {
  private handler: QuitHandler | undefined
  /** The answer that is awaited. A request that comes meanwhile shares it, and raises no second dialog. */
  private pending: Answer | undefined
  private isQuitting = false
  private canInhibit = false
  /** The last value given to `setUnsavedWork`, if any. */
  private isUnsaved: boolean | undefined
  private readonly inhibitors = new Map<'log-out' | 'unsaved', number>()

  constructor(private readonly application: Application) {}

  setHandler(handler: QuitHandler): Subscription {
    assertValid('onQuit', 'the handler', handler, callable)
    if (this.handler) throw new Error('onQuit: the app has a quit handler already; dispose of that one first')
    this.handler = handler
    this.guardDock()
    return subscription(() => {
      this.handler = undefined
      this.guardDock()
      this.inhibit('log-out', false)
    })
  }

  /** Says whether GTK can inhibit: only between its startup and shutdown, and never beside GtkosxApplication. */
  setCanInhibit(canInhibit: boolean): void {
    this.canInhibit = canInhibit
    this.guardDock()
  }

  /** Asks the handler, and quits if it agrees. */
  request(): Answer {
    return this.ifAllowed(() => {
      this.isQuitting = true
      this.application.quit()
    })
  }

  /** Asks the handler for a system that cannot wait. An async handler with nothing to await is in time. */
  requestAtOnce(): boolean {
    if (this.request() instanceof Promise) settlePromises()
    return this.isQuitting
  }

  /** Handles a log-out on Linux, which is held up unless the handler agrees at once. */
  endSession(): void {
    this.inhibit('log-out', this.handler !== undefined && !this.requestAtOnce())
  }

  /** Asks the handler if this is the last window. Returns true to stop GTK from closing the window itself. */
  closeWindow(window: Window): boolean {
    const keepsAppOpen = (other: Window): boolean =>
      other !== window && other.getVisible() && !other.getTransientFor()
    if (!this.handler || this.application.getWindows().some(keepsAppOpen)) return false
    void this.ifAllowed(() => {
      if (this.application.getWindows().includes(window)) window.destroy()
    })
    return true
  }

  setUnsavedWork(isUnsaved: boolean): void {
    this.isUnsaved = isUnsaved
    this.guardDock()
    if (!isUnsaved) this.inhibit('log-out', false)
  }

  /** Blocks the Dock's Quit where GTK would not ask the handler. By default, a handler implies unsaved work. */
  private guardDock(): void {
    if (isMac() && !gtkAsksBeforeMacQuit())
      this.inhibit('unsaved', this.isUnsaved ?? this.handler !== undefined)
  }

  private ifAllowed(proceed: () => void): Answer {
    const act = (isAllowed: boolean): boolean => {
      if (isAllowed) proceed()
      return isAllowed
    }
    const answer = this.isQuitting || (this.pending ?? this.ask())
    return typeof answer === 'boolean' ? act(answer) : answer.then(act)
  }

  private ask(): Answer {
    // A handler that runs a modal dialog lets more requests in before it returns.
    this.pending = false
    try {
      const result: unknown = this.handler?.()
      if (!isThenable(result)) return result !== false
      return (this.pending = Promise.resolve(result)
        .then((value) => value !== false, refuseAfter)
        .finally(() => (this.pending = undefined)))
    } catch (thrown) {
      return refuseAfter(thrown)
    } finally {
      if (this.pending === false) this.pending = undefined
    }
  }

  private inhibit(cause: 'log-out' | 'unsaved', isWanted: boolean): void {
    if (!this.canInhibit) return
    const { application, inhibitors } = this
    const cookie = inhibitors.get(cause)
    if (isWanted && !cookie) {
      const { LOGOUT } = gtk().ApplicationInhibitFlags
      inhibitors.set(cause, application.inhibit(null, LOGOUT, 'There is unsaved work'))
    } else if (!isWanted && cookie) {
      application.uninhibit(cookie)
      inhibitors.delete(cause)
    }
  }
}

/** @internal Keeps an app running with no windows, on a system whose menubar needs none. */
export class StayAlive {
  isOn = false
  private requests = 0
  private isPossible = false

  constructor(private readonly application: Application) {}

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
    if (isWanted !== this.isOn) this.application[isWanted ? 'hold' : 'release']()
    this.isOn = isWanted
  }
}
