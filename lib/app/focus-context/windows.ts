// The app's windows: which are shown, which is in front, and what the window roles do to them.
import type { Address } from '../../gobject/addon'
import { wrap } from '../../gobject/lifetime'
import { offsetOf } from '../../gobject/memory'
import { emissionHook } from '../../gobject/signals'
import { classesFrom, overrideSlot, typeFromFunction } from '../../gobject/types'
import type { Application, NativeDialog, Window, Window3, Window4 } from '../gtk-types'
import type { WindowRole } from '../menu/item'
import { gdk, gtk, gtk3, hasFocus, isGtk4 } from '../toolkit'

/** What the user is working in. */
export interface Front {
  /** The modal dialog, or else the window with the focus, or else the one that had it last. */
  readonly window: Window | undefined
  readonly isModal: boolean
  /** Whether a file chooser of the system's is in front. There is then no `window`. */
  readonly isNative: boolean
}

/** Whether a window is one of those in which GTK 3 puts a menu or a tooltip. */
const isPopup = (window: Window): boolean =>
  !isGtk4() && (window as Window3).getWindowType() === gtk3().WindowType.POPUP

/** The visible windows, newest first. */
export const shownWindows = (): Window[] =>
  gtk()
    .Window.listToplevels()
    .filter((window) => window.getVisible() && !isPopup(window))

function isAbove(window: Window, other: Window): boolean {
  // GTK 3 lets two windows each be transient for the other.
  const passed = new Set<Window>()
  for (let up = window.getTransientFor(); up && !passed.has(up); up = up.getTransientFor()) passed.add(up)
  return passed.has(other)
}

function isNativeInFront(dialogs: readonly NativeDialog[], shown: Window[], focused?: Window): boolean {
  // Where the system has no chooser, GTK shows its own.
  if (dialogs.length === 0 || shown.some((window) => window instanceof gtk().FileChooserDialog)) return false
  if (!focused) return true
  return dialogs.some((dialog) => dialog.getModal() && (dialog.getTransientFor() ?? focused) === focused)
}

export function findFront(application: Application, nativeDialogs: readonly NativeDialog[]): Front {
  const shown = shownWindows()
  const focused = shown.find(hasFocus)
  if (isNativeInFront(nativeDialogs, shown, focused))
    return { window: undefined, isModal: true, isNative: true }

  const current = focused ?? application.getActiveWindow() ?? undefined
  // A modal window blocks only its own group.
  const modals = shown.filter(
    (window) => window.getModal() && (!current || window.getGroup() === current.getGroup()),
  )
  const uppermost = modals.filter((modal) => !modals.some((other) => isAbove(other, modal)))
  const isReachable = current && uppermost.some((modal) => modal === current || isAbove(current, modal))
  const window = isReachable ? current : (uppermost[0] ?? modals[0] ?? current)
  // libadwaita draws its dialogs inside the window.
  return { window, isModal: modals.length > 0 || Boolean(window?.getVisibleDialog?.()), isNative: false }
}

/** Listens for any window being shown. The window is not passed: one that is still being built must get no wrapper. */
export function onWindowShown(listener: () => void): void {
  const windowType = typeFromFunction('Gtk', 'gtk_window_get_type')
  emissionHook(windowType, 'map', 'Watching windows', () => (listener(), true)).start()
}

/** Listens for a native file chooser being shown, as a Gtk.FileDialog's is too. GTK has no signal for that. */
export function onNativeDialogShown(listener: (dialog: NativeDialog) => void): void {
  for (const struct of classesFrom(typeFromFunction('Gtk', 'gtk_file_chooser_native_get_type'))) {
    overrideSlot<(dialog: Address) => void>(
      struct + offsetOf('Gtk', 'NativeDialogClass', 'show'),
      'void (pointer)',
      (inherited) => (dialog) => {
        inherited(dialog)
        listener(wrap(dialog) as NativeDialog)
      },
    )
  }
}

function hasState(window: Window, state: 'minimized' | 'maximized' | 'fullscreen'): boolean {
  const flags = isGtk4()
    ? (window as Window4).getSurface()?.getProperty('state')
    : (window as Window3).getWindow()?.getState()
  const { ToplevelState, WindowState } = gdk()
  const name = state === 'minimized' && !isGtk4() ? 'ICONIFIED' : state.toUpperCase()
  return (Number(flags ?? 0) & ((isGtk4() ? ToplevelState : WindowState)[name] ?? 0)) !== 0
}

function bringAllToFront(front: Window): void {
  const others = shownWindows().filter((window) => window !== front && !hasState(window, 'minimized'))
  for (const window of [...others.reverse(), front]) window.present()
}

interface WindowCommand {
  canRun(window: Window, isModal: boolean): boolean
  run(window: Window): void
}

const canGrow: WindowCommand['canRun'] = (window, isModal) => !isModal && window.getResizable()

export const windowCommands: Record<WindowRole, WindowCommand> = {
  minimize: {
    canRun: (_, isModal) => !isModal,
    run: (window) => (isGtk4() ? (window as Window4).minimize() : (window as Window3).iconify()),
  },
  zoom: {
    canRun: canGrow,
    run: (window) => (hasState(window, 'maximized') ? window.unmaximize() : window.maximize()),
  },
  fullscreen: {
    canRun: canGrow,
    run: (window) => (hasState(window, 'fullscreen') ? window.unfullscreen() : window.fullscreen()),
  },
  close: { canRun: (window) => window.getDeletable(), run: (window) => window.close() },
  front: { canRun: (_, isModal) => !isModal, run: bringAllToFront },
}
