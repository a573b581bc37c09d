// A connection to an X server, and the listing of its windows.
import { readFileSync } from 'node:fs'
import type { Callback, XClient, XDisplay } from 'x11'
import { messageOf } from '../../../atspi/errors'
import type { Point, Rectangle } from '../../../atspi/geometry'
import { printable } from '../../../common/printable'
import type { ScreenWindow } from '../screen'

const timeout = 15_000

function within<T>(send: (done: Callback<T>) => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`The X server did not answer within ${timeout} ms`)),
      timeout,
    )
    const done: Callback<T> = (error, result) => {
      clearTimeout(timer)
      if (error) reject(error)
      else resolve(result)
      // Returning true marks the error as handled.
      return true
    }
    try {
      send(done)
    } catch (error) {
      done(new Error(messageOf(error)), undefined as T)
    }
  })
}

/** A connection to an X server, with a time limit on each request. It does not keep the process alive. */
export class Display {
  readonly client: XClient
  readonly root: number
  readonly bounds: Rectangle
  readonly keycodes: { first: number; count: number }
  private readonly unanswered = new Set<(error: Error) => void>()
  private closedBy: Error | undefined

  private constructor({ client, screen: [screen], min_keycode: first, max_keycode: last }: XDisplay) {
    this.client = client
    this.root = screen?.root ?? 0
    this.bounds = { x: 0, y: 0, width: screen?.pixel_width ?? 0, height: screen?.pixel_height ?? 0 }
    this.keycodes = { first, count: last - first + 1 }
    // The library shares one table of atoms between connections, though each server numbers its own.
    client.atoms = {}
    client.stream?.unref().once('close', () => this.close())
  }

  /** Connects to a private desktop's display or, with no `privateEnv`, to this process's own. */
  static async open(privateEnv?: Readonly<NodeJS.ProcessEnv>): Promise<Display> {
    const name = (privateEnv ?? process.env).DISPLAY
    if (!name) throw new Error('There is no X display: DISPLAY is not set')
    // A private desktop's authority file holds one entry, which ends with its cookie.
    const cookie =
      privateEnv?.XAUTHORITY && readFileSync(privateEnv.XAUTHORITY).subarray(-16).toString('latin1')
    const options = {
      display: name,
      shm: false as const,
      ...(cookie && { auth: { name: 'MIT-MAGIC-COOKIE-1', data: cookie } }),
    }
    // The package is loaded only now, since most runs of the command never need it.
    const { default: x11 } = await import('x11')
    // A request about a window that has just closed fails with an 'error' event, and that is routine.
    const opening = within<XDisplay>((done) =>
      x11.createClient(options, done).on('error', (error) => done(error, undefined as never)),
    )
    return new Display(
      await opening.catch((error: unknown) => {
        throw new Error(`The X display ${printable(name)} cannot be opened: ${printable(messageOf(error))}`)
      }),
    )
  }

  /** Sends a request that has a reply. */
  ask<T>(send: (client: XClient, done: Callback<T>) => void): Promise<T> {
    return within<T>((done) => {
      if (this.closedBy) throw this.closedBy
      const fail = (error: Error): unknown => done(error, undefined as T)
      this.unanswered.add(fail)
      send(this.client, (error, result) => {
        this.unanswered.delete(fail)
        return done(error, result)
      })
    })
  }

  /** Waits until the server has carried out every earlier request, and gives the window with the focus. */
  async focusedWindow(): Promise<number> {
    return (await this.ask<{ focus: number }>((x, done) => x.GetInputFocus(done))).focus
  }

  atom(name: string): Promise<number> {
    return this.ask((x, done) => x.InternAtom(false, name, done))
  }

  async property(window: number, name: string): Promise<Buffer> {
    const atom = await this.atom(name)
    return (await this.ask<{ data: Buffer }>((x, done) => x.GetProperty(0, window, atom, 0, 0, 1024, done)))
      .data
  }

  async numbers(window: number, name: string): Promise<number[]> {
    const bytes = await this.property(window, name)
    return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4))
  }

  /** Converts a point from one window's coordinates to another's. */
  translate(point: Point, from: number, to: number): Promise<{ destX: number; destY: number }> {
    return this.ask((x, done) => x.TranslateCoordinates(from, to, point.x, point.y, done))
  }

  family(window: number): Promise<{ parent: number; children: number[] }> {
    return this.ask((x, done) => x.QueryTree(window, done))
  }

  close(): void {
    this.closedBy ??= new Error('The connection to the X display has closed')
    this.client.stream?.destroy()
    for (const fail of this.unanswered) fail(this.closedBy)
    this.unanswered.clear()
  }
}

/** An X window, of any app. */
interface XWindow extends ScreenWindow {
  pid: number
}

const viewable = 2
// A window manager wraps each window in a frame or two of its own.
const deepestFraming = 3

async function boundsOf(display: Display, id: number): Promise<Rectangle> {
  const [size, corner, [left = 0, right = 0, top = 0, bottom = 0]] = await Promise.all([
    display.ask<{ width: number; height: number }>((x, done) => x.GetGeometry(id, done)),
    display.translate({ x: 0, y: 0 }, id, display.root),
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
