import { type Subscription, subscription } from '../description/subscription'
import { requireNamespace } from './namespaces'

interface MainLoop {
  run(): void
  quit(): void
}

interface GLibNamespace {
  MainLoop: { new: (context: null, isRunning: boolean) => MainLoop }
  mainDepth(): number
  PRIORITY_LOW: number
  idleAdd(priority: number, run: () => boolean): number
}

const loadGLib = (): GLibNamespace => requireNamespace<GLibNamespace>('GLib', '2.0')

/** Runs `work` once the main loop has nothing more urgent to do. */
export function whenIdle(work: () => void): void {
  loadGLib().idleAdd(loadGLib().PRIORITY_LOW, () => (work(), false))
}

/** Runs a GLib main loop from the next tick until disposed, unless the app has started its own by then. */
export function keepLoopRunning(): Subscription {
  const GLib = loadGLib()
  let loop: MainLoop | undefined
  const timer = setTimeout(() => {
    if (GLib.mainDepth() > 0) return
    loop = GLib.MainLoop.new(null, false)
    loop.run()
  })
  return subscription(() => {
    clearTimeout(timer)
    loop?.quit()
  })
}
