import { subscription, type Subscription } from '../common/listeners'
import { requireNamespace } from './namespaces'

interface MainLoop {
  run(): void
  quit(): void
}

interface GLibNamespace {
  MainLoop: { new: (context: null, isRunning: boolean) => MainLoop }
  mainDepth(): number
}

/** Runs a GLib main loop from the next tick until disposed, unless the app has started its own by then. */
export function keepLoopRunning(): Subscription {
  const GLib = requireNamespace<GLibNamespace>('GLib', '2.0')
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
