// A diagram of the services. Drag one to move it, drag the ground to pan, and turn the wheel to zoom.
import type { Point, Rect } from 'gtk-access/gtk3'
import { type Cairo, drawText, setColor } from '../support/cairo'
import { type Service, services } from './model'
import { clamp, contains, grow, Panel, shiftInto } from './panel'

const [boxWidth, boxHeight] = [108, 50]
const margin = 14
const [leastZoom, mostZoom, zoomStep] = [0.5, 3, 1.25]

/** The map's origin is drawn at x, y. */
interface Camera extends Point {
  zoom: number
}

type Curve = [Point, Point, Point, Point]

const links = services.flatMap((from) =>
  services.filter(({ name }) => from.calls.includes(name)).map((to) => ({ from, to })),
)

function along([a, b, c, d]: Curve, part: number): Point {
  const rest = 1 - part
  const mix = (axis: 'x' | 'y'): number =>
    rest ** 3 * a[axis] + 3 * rest * part * (rest * b[axis] + part * c[axis]) + part ** 3 * d[axis]
  return { x: mix('x'), y: mix('y') }
}

export class ServiceMap extends Panel {
  readonly title = 'Service map'
  active = 0
  #camera: Camera = { x: 0, y: 0, zoom: 1 }
  /** Where the camera is gliding to. */
  #goal = this.#camera
  /** Until the user moves the camera, it fits the map to the panel at any size. */
  #isFitted = true
  #drag: { service: Service | undefined; last: Point } | undefined

  get percent(): number {
    return Math.round(100 * this.#goal.zoom)
  }

  protected get caption(): string {
    return `${this.surface.isFocused ? '+ and − zoom, 0 fits  ·  ' : ''}${this.percent}%`
  }

  boundsOf({ x, y }: Service, camera = this.#camera): Rect {
    const { zoom } = camera
    return {
      x: Math.round(camera.x + (x - boxWidth / 2) * zoom),
      y: Math.round(camera.y + (y - boxHeight / 2) * zoom),
      width: Math.round(boxWidth * zoom),
      height: Math.round(boxHeight * zoom),
    }
  }

  /** Puts a service's top left corner at a point of the panel. */
  place(service: Service, { x, y }: Point): void {
    const now = this.boundsOf(service)
    service.x += (x - now.x) / this.#camera.zoom
    service.y += (y - now.y) / this.#camera.zoom
  }

  reveal(service: Service): void {
    const [box, view] = [this.boundsOf(service, this.#goal), grow(this.body, 2 - margin)]
    const right = shiftInto(box.x, box.width, view.x, view.x + view.width)
    const down = shiftInto(box.y, box.height, view.y, view.y + view.height)
    if (right || down) this.#look({ ...this.#goal, x: this.#goal.x + right, y: this.#goal.y + down })
  }

  /** Zooms about a point, or else about the active service. */
  zoomBy(steps: number, about?: Point): void {
    const { x, y, zoom: before } = this.#goal
    const zoom = clamp(before * zoomStep ** steps, leastZoom, mostZoom)
    const service = services[this.active] as Service
    const fixed = about ?? { x: x + service.x * before, y: y + service.y * before }
    const ratio = zoom / before
    this.#look({ x: fixed.x + (x - fixed.x) * ratio, y: fixed.y + (y - fixed.y) * ratio, zoom })
    if (!about) this.reveal(service)
  }

  fit(glides = true): void {
    const view = grow(this.body, -margin)
    const [xs, ys] = [services.map(({ x }) => x), services.map(({ y }) => y)]
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]
    const fitting = Math.min(view.width / (right - left + boxWidth), view.height / (bottom - top + boxHeight))
    const zoom = clamp(fitting, leastZoom, 1.5)
    const x = view.x + (view.width - (left + right) * zoom) / 2
    const y = view.y + (view.height - (top + bottom) * zoom) / 2
    this.#look({ x, y, zoom }, glides)
    this.#isFitted = true
  }

  #look(goal: Camera, glides = true): void {
    this.#goal = goal
    this.#isFitted = false
    if (!glides || !this.clock.isAnimating) this.#camera = goal
    this.surface.queueDraw()
  }

  override tick(): void {
    const [from, to] = [this.#camera, this.#goal]
    if (from === to && !this.clock.isAnimating) return
    const glide = (key: keyof Camera): number => from[key] + 0.45 * (to[key] - from[key])
    const isThere = Math.hypot(to.x - from.x, to.y - from.y, 500 * (to.zoom - from.zoom)) < 1
    this.#camera =
      isThere || !this.clock.isAnimating ? to : { x: glide('x'), y: glide('y'), zoom: glide('zoom') }
    this.surface.queueDraw()
  }

  override onResize(width: number, height: number): void {
    if (width === this.width && height === this.height && !this.#isFitted) return
    super.onResize(width, height)
    if (this.#isFitted) this.fit(false)
    else this.reveal(services[this.active] as Service)
  }

  onPress(x: number, y: number): boolean {
    const last = { x, y }
    const service = services.findLast(
      (each) => contains(this.body, last) && contains(this.boundsOf(each), last),
    )
    if (service) this.active = services.indexOf(service)
    this.#drag = { service, last }
    this.surface.queueDraw()
    return true
  }

  onDrag(x: number, y: number): boolean {
    if (!this.#drag) return false
    const { service, last } = this.#drag
    const camera = this.#camera
    if (service) {
      service.x += (x - last.x) / camera.zoom
      service.y += (y - last.y) / camera.zoom
      this.surface.queueDraw()
    } else this.#look({ ...camera, x: camera.x + x - last.x, y: camera.y + y - last.y }, false)
    this.#drag.last = { x, y }
    return true
  }

  onRelease(): void {
    if (this.#drag?.service) this.reveal(this.#drag.service)
    this.#drag = undefined
  }

  onScroll(x: number, y: number, steps: number): boolean {
    this.zoomBy(-steps, { x, y })
    return true
  }

  protected paintBody(cr: Cairo, hasFocus: boolean): void {
    this.drawWell(cr, this.body)
    this.clipped(cr, grow(this.body, -1), () => this.#drawMap(cr, hasFocus))
  }

  #drawMap(cr: Cairo, hasFocus: boolean): void {
    const active = services[this.active] as Service
    links.forEach(({ from, to }, index) =>
      this.#drawLink(cr, from, to, 0.37 * index, hasFocus && (from === active || to === active)),
    )
    for (const service of services) this.#drawService(cr, service)
    if (hasFocus) this.drawFocusRing(cr, this.boundsOf(active), 8 * this.#camera.zoom)
  }

  /** A curve with an arrowhead, and a dot that travels along it as requests do. */
  #drawLink(cr: Cairo, from: Service, to: Service, phase: number, isLit: boolean): void {
    const { zoom } = this.#camera
    const { accent, link, warning, stroke } = this.colors
    const [source, target] = [this.boundsOf(from), this.boundsOf(to)]
    const start = { x: source.x + source.width, y: source.y + source.height / 2 }
    const end = { x: target.x - 7 * zoom, y: target.y + target.height / 2 }
    const bend = Math.max(24 * zoom, Math.abs(end.x - start.x) / 2)
    const curve: Curve = [start, { ...start, x: start.x + bend }, { ...end, x: end.x - bend }, end]
    const color = isLit ? accent : link
    setColor(cr, color)
    cr.setLineWidth(stroke + (isLit ? 1 : 0.25))
    cr.moveTo(start.x, start.y)
    cr.curveTo(curve[1].x, start.y, curve[2].x, end.y, end.x, end.y)
    cr.stroke()
    cr.moveTo(target.x, end.y)
    cr.lineTo(end.x - zoom, end.y - 4 * zoom)
    cr.lineTo(end.x - zoom, end.y + 4 * zoom)
    cr.fill()
    if (!this.clock.isAnimating) return
    const isSlow = to.status === 'Slow'
    const part = (this.clock.time / (isSlow ? 4 : 1.6) + phase) % 1
    this.drawMark(cr, along(curve, part), (stroke + 2) * zoom, 0, isSlow ? warning : accent)
  }

  #drawService(cr: Cairo, service: Service): void {
    const { zoom } = this.#camera
    const { text, dim, good, warning, border, tint } = this.colors
    const box = this.boundsOf(service)
    const isSlow = service.status === 'Slow'
    this.drawCard(cr, box, 8 * zoom, isSlow ? warning : border)
    if (isSlow) this.fillBox(cr, box, 8 * zoom, warning, tint / 2)
    const at = (x: number, y: number): [number, number] => [box.x + x * zoom, Math.round(box.y + y * zoom)]
    const size = (pixels: number): number => Math.round(2 * pixels * zoom) / 2
    drawText(cr, service.name, ...at(12, 21), { color: text, size: size(13), bold: true })
    const [x, y] = at(16, isSlow ? 36 : 35)
    this.drawMark(cr, { x, y }, 3.5 * zoom, isSlow ? 3 : 0, isSlow ? warning : good)
    drawText(cr, service.status, ...at(26, 39), { color: isSlow ? warning : dim, size: size(12) })
  }
}
