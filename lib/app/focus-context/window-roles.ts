import type { Window, Window3, Window4 } from '../gtk-types'
import type { WindowRole } from '../menu/item'
import { gdk, isGtk4 } from '../toolkit'
import { shownWindows } from './front'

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
  suits(window: Window, isModal: boolean): boolean
  run(window: Window): void
}

const canGrow: WindowCommand['suits'] = (window, isModal) => !isModal && window.getResizable()

export const windowCommands: Record<WindowRole, WindowCommand> = {
  minimize: {
    suits: (_, isModal) => !isModal,
    run: (window) => (isGtk4() ? (window as Window4).minimize() : (window as Window3).iconify()),
  },
  zoom: {
    suits: canGrow,
    run: (window) => (hasState(window, 'maximized') ? window.unmaximize() : window.maximize()),
  },
  fullscreen: {
    suits: canGrow,
    run: (window) => (hasState(window, 'fullscreen') ? window.unfullscreen() : window.fullscreen()),
  },
  close: { suits: (window) => window.getDeletable(), run: (window) => window.close() },
  front: { suits: (_, isModal) => !isModal, run: bringAllToFront },
}
