import type { Rectangle } from '../../../atspi/geometry'
import type { Display } from './display'
import type { ScreenWindow } from '../screen'

/** An X window, of any app. */
export interface XWindow extends ScreenWindow {
  pid: number
}

const viewable = 2
// A window manager wraps each window in a frame or two of its own.
const deepestFraming = 3

async function boundsOf(display: Display, id: number): Promise<Rectangle> {
  const [size, corner, [left = 0, right = 0, top = 0, bottom = 0]] = await Promise.all([
    display.ask<{ width: number; height: number }>((x, done) => x.GetGeometry(id, done)),
    display.ask<{ destX: number; destY: number }>((x, done) =>
      x.TranslateCoordinates(id, display.root, 0, 0, done),
    ),
    display.numbers(id, '_GTK_FRAME_EXTENTS'),
  ])
  return {
    x: corner.destX + left,
    y: corner.destY + top,
    width: size.width - left - right,
    height: size.height - top - bottom,
  }
}

async function windowsAt(display: Display, id: number, depth: number): Promise<XWindow[]> {
  const attributes = await display.ask<{ mapState: number; overrideRedirect: number }>((x, done) =>
    x.GetWindowAttributes(id, done),
  )
  if (attributes.mapState !== viewable) return []
  const [pid] = await display.numbers(id, '_NET_WM_PID')
  if (pid === undefined) return depth < deepestFraming ? listWindows(display, id, depth + 1) : []
  const [title, bounds] = await Promise.all([display.property(id, '_NET_WM_NAME'), boundsOf(display, id)])
  return [{ id, pid, title: title.toString(), isPopup: Boolean(attributes.overrideRedirect), bounds }]
}

/** The apps' windows that are on the screen, the topmost first. */
export async function listWindows(display: Display, parent = display.root, depth = 0): Promise<XWindow[]> {
  const { children } = await display.family(parent)
  // A window can close between two requests about it.
  const lists = await Promise.all(children.map((id) => windowsAt(display, id, depth).catch(() => [])))
  return lists.flat().reverse()
}

/** Whether a window is a tooltip, which goes when the pointer comes, or has gone already. */
export async function isTooltip(display: Display, { id, isPopup }: XWindow): Promise<boolean> {
  if (!isPopup) return false
  const types = await display.numbers(id, '_NET_WM_WINDOW_TYPE').catch(() => undefined)
  return types?.includes(await display.atom('_NET_WM_WINDOW_TYPE_TOOLTIP')) ?? true
}
