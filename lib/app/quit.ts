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

/** A handler that fails may not have saved, so the app stays. */
function refuseAfter(thrown: unknown): false {
  reportThrown('The quit handler', thrown)
  return false
}

/** Runs the promise callbacks that are due, as node-gtk does between turns of the main loop. */
function settlePromises(): void {
  ;(process as { _tickCallback?: () => void })._tickCallback?.()
}

/** Older releases of GTK end the process on a Quit from the Dock, without activating `app.quit`. */
const gtkAsksBeforeMacQuit = (): boolean => (isGtk4() ? gtkIsAtLeast(16) : gtkIsAtLeast(24, 38))

/** @internal Leads every way of quitting to one handler. */
export class QuitControl {
  private handler: QuitHandler | undefined
  /** The answer that is awaited. A request that comes meanwhile shares it, and raises no second dialog. */
  private pending: Answer | undefined
  private isQuitting = false
  private isRunning = false
  /** Undefined until the app has said. */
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

  /** GTK can inhibit only between its startup and its shutdown, and not at all beside GtkosxApplication. */
  setRunning(isRunning: boolean): void {
    this.isRunning = isRunning
    this.guardDock()
  }

  /** Asks the handler, and quits if it agrees. */
  request(): Answer {
    return this.ifAllowed(() => {
      this.isQuitting = true
      this.application.quit()
    })
  }

  /** For a system that needs its answer now. An async handler with nothing to wait for is in time. */
  requestAtOnce(): boolean {
    if (this.request() instanceof Promise) settlePromises()
    return this.isQuitting
  }

  /** A Linux session is ending. It waits for as long as the app inhibits it. */
  endSession(): void {
    this.inhibit('log-out', this.handler !== undefined && !this.requestAtOnce())
  }

  /** Returns true to keep the window open, for now. */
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

  /** Where GTK would not ask the handler, an app that has one is taken to have something to lose. */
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
    if (!this.isRunning) return
    const { application, inhibitors } = this
    const cookie = inhibitors.get(cause)
    if (isWanted && !cookie) {
      inhibitors.set(
        cause,
        application.inhibit(null, gtk().ApplicationInhibitFlags.LOGOUT, 'There is unsaved work'),
      )
    } else if (!isWanted && cookie) {
      application.uninhibit(cookie)
      inhibitors.delete(cause)
    }
  }
}
