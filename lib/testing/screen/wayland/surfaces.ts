import type { Point, Rectangle } from '../../../atspi/geometry'
import type { ScreenWindow } from '../screen'
import type { TracedMessage } from './trace'

const capsLockBit = 2

interface Surface {
  id: number
  role?: 'window' | 'popup' | 'subsurface'
  parent?: Surface
  title: string
  /** From the parent's geometry to a popup's, or from the parent surface's corner to a subsurface's. */
  offset: Point
  /** The part of the surface that is not shadow. */
  geometry?: Rectangle
  hasBuffer?: boolean
  hasGrab?: boolean
  hasHadKeyboard?: boolean
  /** When it was last shown or given the keyboard. Unset while it is hidden. */
  raisedAt?: number
}

const sum = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y })

function rootOf(surface: Surface): Surface {
  return surface.parent ? rootOf(surface.parent) : surface
}

/** Where a surface's geometry starts, measured from its root's. */
function cornerOf({ parent, offset }: Surface): Point {
  return parent ? sum(cornerOf(parent), offset) : { x: 0, y: 0 }
}

/** An app's windows, and the input that they have received, as worked out from its protocol trace. */
export class Surfaces {
  /** How many key, button and motion events the app has taken from its connection. */
  readonly received = { keys: 0, buttons: 0, motions: 0 }
  isCapsLocked = false
  /** Each surface, by its own id and those of the objects that give it a role. */
  private readonly byObject = new Map<number, Surface>()
  private keyboard: Surface | undefined
  private pointer: (Point & { surface: Surface }) | undefined
  private clock = 0

  /** The topmost first. */
  get windows(): ScreenWindow[] {
    return this.shown.map((surface) => this.windowFor(surface))
  }

  /** The id of the window that has the keyboard, itself or through a popup. */
  get focused(): number | undefined {
    return this.keyboard?.raisedAt === undefined ? undefined : rootOf(this.keyboard).id
  }

  /** Whether a window has shown that has never had the keyboard. */
  get hasNewWindow(): boolean {
    return this.shown.some(({ role, hasHadKeyboard }) => role === 'window' && !hasHadKeyboard)
  }

  get hasGrab(): boolean {
    return this.shown.some(({ hasGrab }) => hasGrab)
  }

  /** The window that the pointer is in, and the point, measured as that window's bounds are. */
  get pointed(): { window: ScreenWindow; point: Point } | undefined {
    if (!this.pointer) return undefined
    let { surface } = this.pointer
    let point: Point = this.pointer
    for (; surface.role === 'subsurface' && surface.parent; surface = surface.parent) {
      point = sum(point, surface.offset)
    }
    if (!surface.geometry || surface.raisedAt === undefined) return undefined
    const { x, y } = sum(point, cornerOf(surface))
    const window = this.windowFor(surface)
    return { window, point: { x: x - surface.geometry.x, y: y - surface.geometry.y } }
  }

  take(message: TracedMessage): void {
    const surface = this.byObject.get(message.object)
    if (surface) this.change(surface, message)
    else {
      this.create(message)
      this.noteInput(message)
    }
  }

  private get shown(): Surface[] {
    return [...new Set(this.byObject.values())]
      .filter(({ raisedAt }) => raisedAt !== undefined)
      .sort(
        (a, b) =>
          Number(b.role === 'popup') - Number(a.role === 'popup') || (b.raisedAt ?? 0) - (a.raisedAt ?? 0),
      )
  }

  private windowFor(surface: Surface): ScreenWindow {
    const { id, title, role, geometry: { x = 0, y = 0, width = 0, height = 0 } = {} } = surface
    const bounds = { ...cornerOf(surface), width, height }
    return { id, title, isPopup: role === 'popup', bounds, space: rootOf(surface).id, shadow: { x, y } }
  }

  private create({ name, numbers: [made = 0, of = 0, parent = 0] }: TracedMessage): void {
    const surface = this.byObject.get(of)
    if (name === 'wl_compositor.create_surface') {
      this.byObject.set(made, { id: made, title: '', offset: { x: 0, y: 0 } })
    } else if (surface && name === 'xdg_wm_base.get_xdg_surface') this.byObject.set(made, surface)
    else if (surface && name === 'wl_subcompositor.get_subsurface') {
      this.giveRole(surface, made, 'subsurface', parent)
    }
  }

  private giveRole(surface: Surface, object: number, role: Surface['role'], parentObject = 0): void {
    const parent = this.byObject.get(parentObject)
    // Several processes may share the stream, and their ids could then make a loop.
    const isLoop = (above?: Surface): boolean =>
      above !== undefined && (above === surface || isLoop(above.parent))
    Object.assign(surface, { role, hasGrab: false, hasHadKeyboard: false, hasBuffer: false })
    surface.parent = isLoop(parent) ? undefined : parent
    this.byObject.set(object, surface)
  }

  private change(surface: Surface, { name, object, numbers, text }: TracedMessage): void {
    const [x = 0, y = 0, width = 0, height = 0] = numbers
    if (name.endsWith('.destroy')) {
      this.byObject.delete(object)
      Object.assign(surface, { role: undefined, raisedAt: undefined })
    }
    switch (name) {
      case 'xdg_surface.get_toplevel':
        return this.giveRole(surface, x, 'window')
      case 'xdg_surface.get_popup':
        return this.giveRole(surface, x, 'popup', y)
      case 'xdg_surface.set_window_geometry':
        surface.geometry = { x, y, width, height }
        break
      case 'xdg_toplevel.set_title':
        surface.title = text ?? ''
        break
      case 'xdg_popup.configure':
      case 'wl_subsurface.set_position':
        surface.offset = { x, y }
        break
      case 'xdg_popup.grab':
        surface.hasGrab = true
        break
      case 'wl_surface.attach':
        surface.hasBuffer = x !== 0
        break
      case 'wl_surface.commit': {
        const isShown = surface.hasBuffer && (surface.role === 'window' || surface.role === 'popup')
        surface.raisedAt = isShown ? (surface.raisedAt ?? ++this.clock) : undefined
      }
    }
  }

  private noteInput({ name, numbers: [, second = 0, third = 0, fourth = 0] }: TracedMessage): void {
    const surface = this.byObject.get(second)
    switch (name) {
      case 'wl_keyboard.enter':
        this.keyboard = surface
        if (surface) surface.hasHadKeyboard = true
        if (surface?.raisedAt !== undefined) surface.raisedAt = ++this.clock
        break
      case 'wl_keyboard.leave':
        this.keyboard = undefined
        break
      case 'wl_keyboard.key':
        this.received.keys++
        break
      case 'wl_keyboard.modifiers':
        this.isCapsLocked = (fourth & capsLockBit) !== 0
        break
      case 'wl_pointer.enter':
        this.pointer = surface && { surface, x: third, y: fourth }
        this.received.motions++
        break
      case 'wl_pointer.motion':
        // After an `enter`, mutter sends a motion to the same point, which must not be counted as the next move.
        if (this.pointer?.x === second && this.pointer.y === third) break
        this.pointer &&= { surface: this.pointer.surface, x: second, y: third }
        this.received.motions++
        break
      case 'wl_pointer.leave':
        this.pointer = undefined
        break
      case 'wl_pointer.button':
        this.received.buttons++
    }
  }
}
