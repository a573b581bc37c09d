import type { Cairo } from '../support/cairo'
import type { Surface, View } from '../support/view'
import { drawPanel } from './drawing'
import { type Control, createControls, Panel } from './model'

/** A change shows on every canvas, since the master's dial and button share a channel. */
const surfaces: Surface[] = []

export class PanelView implements View {
  readonly panel: Panel
  readonly size: View['size']

  constructor(surface: Surface, controls: Control[]) {
    surfaces.push(surface)
    this.panel = new Panel(controls, () => surfaces.forEach((each) => each.queueDraw()))
    this.size = { width: this.panel.width, height: this.panel.height }
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    drawPanel(cr, this.panel, hasFocus)
  }

  onPress(x: number, y: number): boolean {
    return this.panel.press(x, y)
  }

  onDrag(_x: number, y: number): boolean {
    return this.panel.dragTo(y)
  }

  onScroll(x: number, y: number, steps: number): boolean {
    return this.panel.scroll(x, y, steps)
  }
}

type ViewMaker = (surface: Surface) => PanelView

/** What each of the three canvases shows. */
export function createViews(): Record<'strips' | 'masterDial' | 'masterMute', ViewMaker> {
  const { strips, masterDial, masterMute } = createControls()
  return {
    strips: (surface) => new PanelView(surface, strips),
    masterDial: (surface) => new PanelView(surface, masterDial),
    masterMute: (surface) => new PanelView(surface, masterMute),
  }
}
