import type { Application } from '../../atspi/application'
import type { Point, Rectangle } from '../../atspi/geometry'
import type { Picture } from './picture'

/** A window that is on the screen. */
export interface ScreenWindow {
  id: number
  title: string
  /** Whether it is a menu, popover or tooltip, which takes no focus. */
  isPopup: boolean
  /** Where it is, without any shadow that the app draws around it. */
  bounds: Rectangle
  /** Wayland hides where windows are. There, `bounds` is measured from the corner of the window with this id. */
  space?: number
  /** On Wayland, how much shadow it has at the left and the top. The app counts that as part of it. */
  shadow?: Point
}

/** Resolves when the app has handled the input sent so far, and rejects if it is frozen. */
export type CatchUp = () => Promise<void>

/** What the kit needs of a display server: its windows, a real keyboard and pointer, and pictures. */
export interface Screen {
  /** All of it, if windows have a place on it. */
  readonly bounds: Rectangle | undefined
  /** An app's windows, the topmost first. */
  windowsOf(application: Application): Promise<ScreenWindow[]>
  focusedAmong(windows: ScreenWindow[]): Promise<ScreenWindow | undefined>
  /** Raises a window and gives it the keyboard. */
  activate(window: ScreenWindow, catchUp: CatchUp): Promise<void>
  /** Takes the keyboard from whichever window has it, until `activate`. */
  deactivate(catchUp: CatchUp): Promise<void>
  /** Waits until the app has handled the input sent to a window. Says whether that happened in time. */
  inputHandled(window: ScreenWindow, application: Application, timeout: number): Promise<boolean>
  hasKeyFor(keysym: number): boolean
  /** Presses each chord in turn: keysyms that go down in order and come up in reverse. */
  press(chords: readonly number[][], catchUp: CatchUp): Promise<void>
  isCapsLocked(): Promise<boolean>
  /** Moves the pointer to a point in a window, and gives the window that it finds there, if that is known. */
  pointAt(window: ScreenWindow, point: Point, catchUp: CatchUp): Promise<ScreenWindow | undefined>
  /** Whether an open menu has taken the pointer, so that a click elsewhere would only close it. */
  isPointerGrabbed(): Promise<boolean>
  click(button: number, count: number): Promise<void>
  /** Pictures an area that is measured as the window's bounds are. */
  capture(window: ScreenWindow, area: Rectangle, catchUp: CatchUp): Promise<Picture>
  close(): void
}
