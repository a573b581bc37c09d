// Passes on GtkosxApplication's signals, in the same form from every release of the library.
import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Application } from '../../../typings/GtkosxApplication-1.0'
import { reportFault } from '../../common/faults'
import { Listeners, QueuedListeners, type Subscription } from '../../common/listeners'
import { show } from '../../common/printable'
import { didYouMean } from '../../common/suggest'
import { nodeGtk } from '../../gobject/namespaces'
import { batched, gobject } from '../toolkit'

function canonical(path: string): string {
  try {
    return realpathSync(path)
  } catch {
    return resolve(path)
  }
}

/** The scripts that Node was given. Cocoa reports them as files to open, as it does every argument. */
class LaunchFiles {
  private readonly unreported = new Set(
    [process.argv[1], require.main?.filename, ...process.execArgv].flatMap((path) =>
      path ? canonical(path) : [],
    ),
  )

  /** Whether a path is one of the scripts. Each counts only once, since the user may open it later. */
  take(path: string): boolean {
    return this.unreported.size > 0 && this.unreported.delete(canonical(path))
  }
}

/** The signals of {@link MacApplication}, which are the same in every release of the library. */
export interface MacSignals {
  /** The app has come to the front. */
  NSApplicationDidBecomeActive: () => void
  /** Another app is about to come to the front. */
  NSApplicationWillResignActive: () => void
  /** The system asks to quit. Return true to refuse; later listeners are then not asked. */
  NSApplicationBlockTermination: () => boolean
  /** The process exits once the listeners return, without Node's `exit` event. */
  NSApplicationWillTerminate: () => void
  /** A file to open, always as a path. Files wait until there is a listener. */
  NSApplicationOpenFile: (path: string) => void
  /** A URL to open, other than a local file's. URLs wait until there is a listener. */
  NSApplicationOpenURL: (url: string) => void
}

function localPathOf(url: string): string | undefined {
  try {
    return fileURLToPath(url)
  } catch {
    return undefined
  }
}

/** Whether `path` is what Cocoa gives as the path part of a URL. */
function isPathOf(url: string, path: string): boolean {
  const trim = (text: string): string => text.replace(/\/$/, '')
  try {
    return trim(decodeURIComponent(new URL(url).pathname)) === trim(path)
  } catch {
    return false
  }
}

function isRefusal(result: unknown): boolean {
  if (result instanceof Promise) {
    const site = 'A listener of NSApplicationBlockTermination'
    reportFault(site, `${site} returned a promise, but macOS cannot wait; use nativeApp().onQuit()`)
  }
  return Boolean(result)
}

/** @internal Connects to each signal at once, so that nothing is lost before there is a listener. */
export class MacSignalHub {
  private readonly listeners = {
    NSApplicationDidBecomeActive: new Listeners('NSApplicationDidBecomeActive'),
    NSApplicationWillResignActive: new Listeners('NSApplicationWillResignActive'),
    NSApplicationBlockTermination: new Listeners('NSApplicationBlockTermination'),
    NSApplicationWillTerminate: new Listeners('NSApplicationWillTerminate'),
    NSApplicationOpenFile: new QueuedListeners<string>('NSApplicationOpenFile'),
    NSApplicationOpenURL: new QueuedListeners<string>('NSApplicationOpenURL'),
  }
  /** Paths and URLs, which wait for the loop: only the next signal shows whether a path was part of a URL. */
  private readonly opened: string[] = []
  private readonly launchFiles = new LaunchFiles()
  private readonly deliverSoon = batched(() => this.opened.splice(0).forEach((entry) => this.deliver(entry)))

  constructor(native: Application) {
    const { listeners } = this
    native.connect('NSApplicationDidBecomeActive', () => void listeners.NSApplicationDidBecomeActive.emit())
    native.connect('NSApplicationWillResignActive', () => void listeners.NSApplicationWillResignActive.emit())
    native.connect('NSApplicationWillTerminate', () => void listeners.NSApplicationWillTerminate.emit())
    native.connect('NSApplicationBlockTermination', () =>
      listeners.NSApplicationBlockTermination.emitUntil(isRefusal),
    )
    native.connect('NSApplicationOpenFile', (pathOrUrl) => this.receive(pathOrUrl))
    if (gobject().signalLookup('NSApplicationOpenURL', nodeGtk().getGType(native)) === 0) return
    native.connect('NSApplicationOpenURL', (url) => {
      // Releases with this signal have just sent the URL's path as a file, whatever its scheme.
      if (isPathOf(url, this.opened.at(-1) ?? '\0')) this.opened.pop()
      else if (localPathOf(url) !== undefined) return true
      return this.receive(url)
    })
  }

  on<Name extends keyof MacSignals>(signal: Name, listener: MacSignals[Name]): Subscription {
    if (typeof signal === 'string' && Object.hasOwn(this.listeners, signal)) {
      return this.listeners[signal].add(listener as () => unknown)
    }
    const suggestion = didYouMean(String(signal), Object.keys(this.listeners))
    throw new TypeError(`MacApplication.on: there is no signal ${show(signal)}${suggestion}`)
  }

  private receive(pathOrUrl: string): boolean {
    if (pathOrUrl === '') return false
    this.opened.push(pathOrUrl)
    this.deliverSoon()
    return true
  }

  private deliver(pathOrUrl: string): void {
    const path = /^[a-z][a-z\d+.-]*:/i.test(pathOrUrl) ? localPathOf(pathOrUrl) : pathOrUrl
    if (path === undefined) this.listeners.NSApplicationOpenURL.emit(pathOrUrl)
    else if (!this.launchFiles.take(path)) this.listeners.NSApplicationOpenFile.emit(path)
  }
}
