// The little of a window manager that a private X display needs: the keyboard focus, and pings.
import type { XEvent } from 'x11'
import type { ScreenWindow } from '../screen'
import { Display, listWindows } from './display'

export const revertToPointerRoot = 1
const structureNotify = 1 << 17
const substructureNotify = 1 << 19
const clientMessage = 33
let lastPing = 0

/** The window that has the keyboard, if one of these does. GTK gives it to a hidden child of the window. */
export async function focusedAmong(
  display: Display,
  windows: ScreenWindow[],
): Promise<ScreenWindow | undefined> {
  const focus = await display.focusedWindow()
  const parent =
    focus > revertToPointerRoot ? (await display.family(focus).catch(() => undefined))?.parent : undefined
  return windows.find(({ id }) => id === focus || id === parent)
}

/** Raises a window and gives it the keyboard. */
export function activate(display: Display, id: number): void {
  display.client.RaiseWindow(id)
  display.client.SetInputFocus(id, revertToPointerRoot)
}

/** Gives the keyboard to the root window if none has it. Orca 51 can grab its keys only on a window that has. */
export async function focusSomeWindow(env: Readonly<NodeJS.ProcessEnv>): Promise<void> {
  const display = await Display.open(env)
  try {
    if ((await display.focusedWindow()) > revertToPointerRoot) return
    display.client.SetInputFocus(display.root, revertToPointerRoot)
    await display.focusedWindow()
  } finally {
    display.close()
  }
}

/** Gives the keyboard to the newest window, which is the one job of a window manager that apps need. */
export function manageFocus(display: Display): void {
  const refocus = async (): Promise<void> => {
    const windows = (await listWindows(display)).filter(({ isPopup }) => !isPopup)
    if (windows[0] && !(await focusedAmong(display, windows))) activate(display, windows[0].id)
  }
  // Qt 5 sends its answer to a ping only to those who watch the root window itself.
  display.client.ChangeWindowAttributes(display.root, { eventMask: structureNotify | substructureNotify })
  display.client.on('event', (event: XEvent) => {
    if (event.name === 'MapNotify' && !event.overrideRedirect) activate(display, event.wid)
    // This fails only when the display is closing.
    else if (event.name === 'UnmapNotify') refocus().catch(() => {})
  })
}

/**
 * Waits until a window's app has handled all the input sent so far, or the window has gone. Apps answer a
 * window manager's ping in turn with their other events. Says whether that happened in time.
 */
export async function inputHandled(display: Display, id: number, timeout: number): Promise<boolean> {
  const [protocols, ping] = await Promise.all([display.atom('WM_PROTOCOLS'), display.atom('_NET_WM_PING')])
  const token = ++lastPing
  const message = Buffer.from(
    new Uint32Array([clientMessage | (32 << 8), id, protocols, ping, token, id, 0, 0]).buffer,
  )
  return new Promise((resolve) => {
    const finish = (isHandled: boolean): void => {
      clearTimeout(timer)
      display.client.off('event', onEvent)
      resolve(isHandled)
    }
    const onEvent = ({ name, wid, data }: XEvent): void => {
      const isAnswer = name === 'ClientMessage' && data?.[0] === ping && data[1] === token && data[2] === id
      if (isAnswer || (['UnmapNotify', 'DestroyNotify'].includes(name) && wid === id)) finish(true)
    }
    const timer = setTimeout(finish, timeout, false)
    display.client.on('event', onEvent)
    display.client.SendEvent(id, 0, 0, message)
    display.numbers(id, 'WM_PROTOCOLS').then(
      (supported) => supported.includes(ping) || finish(true),
      () => finish(true),
    )
  })
}
