// A flat tree: it lists the rows that are in view, each with its level.
import type { Description, Part, Rect } from 'gtk-access/gtk3'
import { type Cairo, setColor } from '../support/cairo'
import { colors, Control, drawFocusRing, drawLabel, fillRounded } from './control'
import { regions } from './model'

interface Row {
  name: string
  level: number
}

export class StationTree extends Control {
  readonly size = { width: 190, height: 346 }
  readonly #open = new Set(['Norway', 'Scotland'])
  #active = this.archive.station

  readonly description: Description<unknown> = {
    role: 'tree',
    name: 'Stations',
    keyboard: true,
    children: () => this.#rows().map((row, index) => this.#describe(row, index)),
    activeChild: () => this.#activeIndex(),
    setActiveChild: (index) => void (this.#active = this.#rows()[index]?.name ?? this.#active),
    selection: { get: () => [this.#activeIndex()] },
  }

  #rows(): Row[] {
    return regions.flatMap(({ name, stations }) => [
      { name, level: 1 },
      ...(this.#open.has(name) ? stations.map((station) => ({ name: station, level: 2 })) : []),
    ])
  }

  #activeIndex(): number {
    return this.#rows().findIndex(({ name }) => name === this.#active)
  }

  #describe(row: Row, index: number): Part<unknown> {
    const { name, level } = row
    return {
      role: 'treeitem',
      key: name,
      name,
      attributes: { level },
      states: { expanded: level === 1 ? this.#open.has(name) : undefined },
      bounds: this.rowAt(index),
      actions: [{ name: level === 1 ? 'toggle' : 'load', run: () => this.#activate(row) }],
    }
  }

  #activate({ name, level }: Row): void {
    this.#active = name
    if (level === 2) return this.archive.load({ station: name })
    if (!this.#open.delete(name)) this.#open.add(name)
    this.surface.queueDraw()
  }

  paint(cr: Cairo, hasFocus: boolean): void {
    this.paintBack(cr, colors.side, 'Stations')
    for (const [index, { name, level }] of this.#rows().entries()) {
      const box = this.rowAt(index)
      if (name === this.#active) fillRounded(cr, box, colors.lit)
      if (name === this.#active && hasFocus) drawFocusRing(cr, box)
      if (level === 1) drawExpander(cr, box, this.#open.has(name))
      drawLabel(cr, name, box, 14 + 14 * level, name === this.archive.station)
    }
  }

  onPress(_x: number, y: number): boolean {
    const row = this.#rows()[this.positionAt(y)]
    if (row) this.#activate(row)
    return true
  }
}

function drawExpander(cr: Cairo, box: Rect, isOpen: boolean): void {
  const [x, y] = [box.x + 14, box.y + box.height / 2]
  setColor(cr, colors.dim)
  cr.setLineWidth(1.8)
  cr.moveTo(x - (isOpen ? 4 : 2), y - (isOpen ? 2 : 4))
  cr.lineTo(x + (isOpen ? 0 : 2), y + (isOpen ? 2 : 0))
  cr.lineTo(x + (isOpen ? 4 : -2), y + (isOpen ? -2 : 4))
  cr.stroke()
}
