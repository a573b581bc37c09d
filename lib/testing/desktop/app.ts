import type { ChildProcess } from 'node:child_process'
import type { Application } from '../../atspi/application'
import { poll } from '../../atspi/async'
import type { Client } from '../../atspi/client'
import type { SnapshotOptions } from '../../atspi/snapshot'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import { checkOptions, milliseconds } from '../../common/rules'
import { type AuditOptions, type Finding, runAudit } from '../audit/audit'
import { Scope, type ScreenshotOptions, type WaitOptions } from '../locators/locator'
import { outlineOf } from '../locators/outline'
import { areaAround } from '../locators/placement'
import { Search } from '../locators/search'
import type { Orca } from '../orca/orca'
import type { Desktop } from './desktop'
import { howItEnded } from './processes'
import { chordKeysyms, type Session, textKeysyms } from './session'

/** The GLib warnings that are no fault of the app. */
const causedByTheKit = [
  // GTK 4.8 logs this whenever Orca asks where something is.
  'Screen coordinates not supported',
  // GTK 4.24 logs this when a window and its popover draw in one frame, since the desktop has no compositor.
  'gdk_frame_timings_submitted() called on submitted frame',
]

/** What `launch` started for an app. */
interface Resources {
  desktop: Desktop
  client: Client
  orca: Orca | undefined
  close(): Promise<void>
}

/** An app that `launch` started. */
export class App extends Scope {
  readonly #resources: Resources

  /** @internal */
  constructor(session: Session, resources: Resources) {
    super(new Search(session))
    this.#resources = resources
  }

  /** The desktop that it runs on. */
  get desktop(): Desktop {
    return this.#resources.desktop
  }

  /** A client on that desktop's bus, for events and all else that locators do not cover. */
  get client(): Client {
    return this.#resources.client
  }

  /** The app as the bus knows it. */
  get application(): Application {
    return this.search.session.application
  }

  /** The process that was started. */
  get process(): ChildProcess {
    return this.search.session.child
  }

  /** Orca, if `launch` was given `orca: true`. Reading this otherwise throws. */
  get orca(): Orca {
    if (!this.#resources.orca)
      throw new Error('Orca is not running for this app; launch it with { orca: true }')
    return this.#resources.orca
  }

  /** The last million characters that it printed, on either stream. */
  get output(): string {
    return this.search.session.output.text
  }

  /** The lines that GLib has logged as warnings or worse since it started, but for those that the kit causes. */
  get warnings(): string[] {
    return this.search.session.output.warnings.filter(
      (line) => !causedByTheKit.some((message) => line.includes(message)),
    )
  }

  /** Presses a key, with any modifiers, wherever the focus is. Resolves when the app has handled it. */
  async press(chord: string): Promise<void> {
    const { session } = this.search
    await session.withExitDetails(() => session.press([chordKeysyms(chord)]))
  }

  /** Types text wherever the focus is. Resolves when the app has handled it. */
  async type(text: string): Promise<void> {
    const { session } = this.search
    await session.withExitDetails(() => session.type(textKeysyms(text)))
  }

  /**
   * Presses a key or runs an action, and gives what Orca says of it, once Orca is quiet. See {@link Orca.hear}.
   * It needs `orca: true`.
   */
  async hear(keyOrAction: string | (() => unknown), options?: WaitOptions): Promise<string[]> {
    const { session } = this.search
    const chord = typeof keyOrAction === 'function' ? [] : chordKeysyms(keyOrAction)
    const act = typeof keyOrAction === 'function' ? keyOrAction : () => session.press([chord])
    return session.withExitDetails(async () => {
      const speech = await this.orca.hear(act, options)
      // A crash must not pass for silence.
      if (this.process.exitCode !== 0) await this.application.root.childCount()
      return speech
    })
  }

  /** Its whole tree, as data. */
  tree(options: SnapshotOptions = {}): Promise<SnapshotNode> {
    return this.search.session.withExitDetails(() => this.application.root.snapshot(options))
  }

  /** A short outline of its windows, to compare with a saved one. */
  snapshot(): Promise<string> {
    return this.search.session.withExitDetails(async () =>
      (await Promise.all((await this.tree()).children.map(outlineOf))).join('\n'),
    )
  }

  /** Looks for what would stop a screen reader's user. An empty list is a pass. */
  async audit(options: AuditOptions = {}): Promise<Finding[]> {
    const { session } = this.search
    return (await session.withExitDetails(() => runAudit(this.application, options, session))).findings
  }

  /** A PNG picture of the part of the screen that its windows and menus cover; on Wayland, its active window. */
  async screenshot(options: ScreenshotOptions = {}): Promise<Buffer> {
    checkOptions('screenshot', options, ['path'])
    const { session } = this.search
    const front = await session.withExitDetails(() => session.bringForward())
    return (await session.capture(front, areaAround(front, await session.windows()))).toPng(options.path)
  }

  /** Waits for it to quit by itself. Gives its exit status, or the signal that ended it. */
  async waitForExit(options: WaitOptions = {}): Promise<number | NodeJS.Signals> {
    const timeout = milliseconds(options.timeout ?? this.search.session.timeout)
    await poll(() => howItEnded(this.process), timeout)
    const ending = this.process.signalCode ?? this.process.exitCode
    if (ending === null)
      throw new Error(`The app ${quoted(this.application.name)} was still running after ${timeout} ms`)
    return ending
  }

  /** Ends the app, its Orca, and its desktop unless that was passed in. It is safe to call twice. */
  close(): Promise<void> {
    return this.#resources.close()
  }

  /** Calls {@link App.close}, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}
