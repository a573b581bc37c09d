// Sends input to a launched app's windows, and waits until the app has handled it.
import type { ChildProcess } from 'node:child_process'
import { setTimeout as pause } from 'node:timers/promises'
import type { Application } from '../../atspi/application'
import { poll } from '../../atspi/async'
import { AtspiError } from '../../atspi/errors'
import type { Point, Rectangle } from '../../atspi/geometry'
import { keyName, keysymOf, keysymsOf, parseChord } from '../../atspi/keys'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { quoted } from '../../common/printable'
import { type Placement, placeOf } from '../locators/placement'
import type { Picture, Screen, ScreenWindow } from '../screen/screen'
import { type Output, outputSection } from './output'
import { howItEnded } from './processes'

/** Puts a character that the keyboard lacks in place of the focused text's selection, as an input method would. */
async function insertAtCaret({ root }: Application, chord: readonly number[]): Promise<void> {
  const character = keyName(chord.at(-1) ?? 0)
  const field = (await root.snapshot())
    .flatten()
    .findLast(({ states }) => states.includes('focused') && states.includes('editable'))
  if (chord.length > 1 || !field?.interfaces.includes('editableText')) {
    throw new Error(
      `${quoted(character)} is not on Wayland's US keyboard, so it can only be typed into editable text, with no ` +
        "modifier; use display: 'x11'",
    )
  }
  const { text, editableText } = field.accessible
  const [selection] = await text.selections()
  const offset = selection?.start ?? (await text.caret())
  if (selection) await editableText.delete(selection.start, selection.end)
  if (!(await editableText.insert(offset, character)))
    throw new Error(`This ${field.role} refused the character ${quoted(character)}`)
  await text.setCaret(offset + 1)
}

/** The keysyms of a chord such as `Control+a`, in the order in which they go down. */
export function chordKeysyms(chord: string): number[] {
  const { modifiers, holdsInsert, keysym } = parseChord(chord)
  return [...(holdsInsert ? ['Insert'] : []), ...modifiers].map(keysymOf).concat(keysym)
}

/** The chords that type some text. */
export function textKeysyms(text: string): number[][] {
  return keysymsOf(text).map((keysym) => [keysym])
}

/**
 * How long an app has to answer a call. It has a minimum, so that a short `timeout` does not make a slow app look
 * frozen.
 */
export const answerTimeoutFor = (timeout: number): number => Math.max(timeout, 5000)

/** A launched app, with the means to see it and to send it input. Its locators share it. */
export class Session {
  constructor(
    readonly application: Application,
    readonly screen: Screen,
    readonly child: ChildProcess,
    readonly output: Output,
    readonly timeout: number,
  ) {}

  private get answerTimeout(): number {
    return answerTimeoutFor(this.timeout)
  }

  /** Runs some work. If the app dies under it, the error says how, and what the app printed. */
  async withExitDetails<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof AtspiError) || error.code !== 'app-gone') throw error
      const ending = await poll(() => howItEnded(this.child), 1000)
      throw new AtspiError(
        'app-gone',
        `${error.message}${ending ? `: it ${ending}` : ''}${outputSection(this.output.text)}`,
      )
    }
  }

  tree(): Promise<SnapshotNode> {
    return this.application.root.snapshot()
  }

  place(node: SnapshotNode): Promise<Placement | undefined> {
    return placeOf(node, this.screen, this.application)
  }

  windows(): Promise<ScreenWindow[]> {
    return this.screen.windowsOf(this.application)
  }

  /**
   * Gives the keyboard to the `wanted` window. By default it stays with the app's window that has it, or goes to the
   * top one. Returns the window that then has the keyboard.
   */
  async bringForward(wanted?: ScreenWindow): Promise<ScreenWindow> {
    const all = await this.windows()
    const windows = all.filter(({ isPopup }) => !isPopup)
    const focused = await this.screen.focusedAmong(windows)
    // Raising a window would hide the menu that is open over it.
    const isMenuOpen = all.length > windows.length && focused !== undefined
    const window = (wanted && !wanted.isPopup && !isMenuOpen ? wanted : undefined) ?? focused ?? windows[0]
    if (!window) {
      await this.application.root.name()
      throw new Error(`The app ${quoted(this.application.name)} has no window on the screen to send input to`)
    }
    if (window.id === focused?.id) return window
    await this.screen.activate(window, () => this.caughtUp(window))
    await this.caughtUp(window)
    // A compositor keeps the keyboard on a modal dialog, whichever window is asked for.
    return (await this.screen.focusedAmong(windows)) ?? window
  }

  /** Waits until a new app's window, if it has one, knows that it has the keyboard. */
  async settle(): Promise<void> {
    if ((await this.windows()).some(({ isPopup }) => !isPopup)) await this.caughtUp(await this.bringForward())
  }

  /**
   * Takes the keyboard from the app and gives it back, since a window can get it before Orca is listening to the app.
   */
  async reactivate(orcaCaughtUp: () => Promise<unknown>): Promise<void> {
    const window = await this.screen.focusedAmong(await this.windows())
    if (!window) return
    // Orca 51 ignores a window's second change of state within a tenth of a second of hearing the first.
    const leaveGap = (): Promise<void> => orcaCaughtUp().then(() => pause(150))
    await leaveGap()
    await this.screen.deactivate(() => this.caughtUp(window))
    await this.caughtUp(window)
    await leaveGap()
    await this.settle()
    await orcaCaughtUp()
  }

  async press(chords: number[][], wanted?: ScreenWindow): Promise<void> {
    const window = await this.bringForward(wanted)
    const lacksKey = (chord: number[]): boolean => !chord.every((keysym) => this.screen.hasKeyFor(keysym))
    for (const run of chords.some(lacksKey) ? chords.map((chord) => [chord]) : [chords]) {
      if (run.some(lacksKey)) await insertAtCaret(this.application, run.flat())
      else await this.screen.press(run, () => this.caughtUp(window))
      await this.caughtUp(window)
    }
  }

  /** Presses the keys for some text, with Caps Lock off meanwhile. */
  async type(chords: number[][], wanted?: ScreenWindow): Promise<void> {
    const window = await this.bringForward(wanted)
    const toggle = (await this.screen.isCapsLocked()) ? [chordKeysyms('CapsLock')] : []
    await this.press([...toggle, ...chords, ...toggle], window)
  }

  /** Moves the pointer to a point in a window, and gives the window that is there. */
  async pointAt(wanted: ScreenWindow, point: Point): Promise<ScreenWindow | undefined> {
    const window = await this.bringForward(wanted)
    return this.screen.pointAt(wanted, point, () => this.caughtUp(window))
  }

  /** Clicks where the pointer is. */
  async click(button: number, count: number): Promise<void> {
    const window = await this.bringForward()
    await this.screen.click(button, count)
    await this.caughtUp(window)
  }

  async capture(window: ScreenWindow, area: Rectangle): Promise<Picture> {
    return this.screen.capture(window, area, () => this.caughtUp(window))
  }

  private async caughtUp(window: ScreenWindow): Promise<void> {
    if (await this.screen.inputHandled(window, this.application, this.answerTimeout)) return
    const cause = `did not handle its input within ${this.answerTimeout} ms; it is frozen or busy`
    throw new AtspiError('timeout', `The app ${quoted(this.application.name)} ${cause}`)
  }
}
