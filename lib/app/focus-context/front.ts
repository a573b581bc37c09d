import { hasFocus } from '../focus'
import type { Application, NativeDialog, Window, Window3 } from '../gtk-types'
import { gtk, gtk3, isGtk4 } from '../toolkit'

/** What the user is working in. */
export interface Front {
  /** The modal dialog, or else the window with the focus, or else the one that had it last. */
  readonly window: Window | undefined
  readonly isModal: boolean
  /** A file chooser that is not a window of GTK's is in front. There is then no `window`. */
  readonly isNative: boolean
}

/** GTK 3 puts each menu and tooltip in a window. */
const isPopup = (window: Window): boolean =>
  !isGtk4() && (window as Window3).getWindowType() === gtk3().WindowType.POPUP

/** The newest comes first. */
export const shownWindows = (): Window[] =>
  gtk()
    .Window.listToplevels()
    .filter((window) => window.getVisible() && !isPopup(window))

function isAbove(window: Window, other: Window): boolean {
  // GTK 3 lets two windows each be transient for the other.
  const passed = new Set<Window>()
  for (
    let parent = window.getTransientFor();
    parent && !passed.has(parent);
    parent = parent.getTransientFor()
  )
    passed.add(parent)
  return passed.has(other)
}

function isNativeInFront(
  dialogs: readonly NativeDialog[],
  shown: Window[],
  focused: Window | undefined,
): boolean {
  // Where the system has no chooser, GTK shows its own.
  if (dialogs.length === 0 || shown.some((window) => window instanceof gtk().FileChooserDialog)) return false
  return (
    !focused ||
    dialogs.some((dialog) => dialog.getModal() && (dialog.getTransientFor() ?? focused) === focused)
  )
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
