import type Atk = require('#atk')
import { covers, fromClient, layerOf, mayHoldChildAt, scroll, setBounds } from '../../description/geometry'
import { partAtPoint } from '../../description/table-review'
import { extentsOfNode } from '../../description/twins'
import { scrollPlaces } from '../../description/types/common'
import type { AccessibleLike } from '../accessible'
import { noZOrder } from '../slots/object'
import type { Extents } from '../structs/rectangles'
import { implementing } from '../subclass/implementing'
import { type Feature, peerOf } from './described'

// Where the description says nothing, a widget answers as GTK would, and a part as an empty slot does.
export const withComponent: Feature = (Base) =>
  class DescribedComponent extends implementing(Base, 'Component') {
    override component_getExtents(coords: Atk.CoordType): Extents {
      return extentsOfNode(this.node, coords)
    }

    override component_contains(x: number, y: number, coords: Atk.CoordType): boolean {
      return covers(this.node, fromClient(this.node, x, y, coords))
    }

    override component_refAccessibleAtPoint(
      x: number,
      y: number,
      coords: Atk.CoordType,
    ): AccessibleLike | null {
      const { node } = this
      const point = fromClient(node, x, y, coords)
      if (!point || !mayHoldChildAt(node, point)) return null
      // ATK's own search would make every lazy child.
      for (let index = 0; index < this.nativeChildCount(); index++) {
        const child = this.object_refChild(index) as Partial<Atk.Component> | null
        if (child?.contains?.(x, y, coords)) return child as AccessibleLike
      }
      return peerOf(partAtPoint(node, point))
    }

    override component_grabFocus(): boolean {
      return this.node.tree.focus(this.node)
    }

    override component_setExtents(
      x: number,
      y: number,
      width: number,
      height: number,
      coords: Atk.CoordType,
    ): boolean {
      if (!this.node.description.setBounds) return super.component_setExtents(x, y, width, height, coords)
      const corner = fromClient(this.node, x, y, coords)
      return setBounds(this.node, corner && { ...corner, width, height })
    }

    override component_setPosition(x: number, y: number, coords: Atk.CoordType): boolean {
      if (!this.node.description.setBounds) return super.component_setPosition(x, y, coords)
      return setBounds(this.node, fromClient(this.node, x, y, coords))
    }

    override component_setSize(width: number, height: number): boolean {
      if (!this.node.description.setBounds) return super.component_setSize(width, height)
      return setBounds(this.node, { width, height })
    }

    override component_getLayer(): Atk.Layer {
      return layerOf(this.node) ?? super.component_getLayer()
    }

    override component_getMdiZorder(): number {
      return this.node.read('zOrder', this.node.description.zOrder) ?? noZOrder
    }

    override component_getAlpha(): number {
      return this.node.read('alpha', this.node.description.alpha) ?? super.component_getAlpha()
    }

    override component_scrollTo(type: Atk.ScrollType): boolean {
      return scroll(this.node, scrollPlaces[type])
    }

    override component_scrollToPoint(coords: Atk.CoordType, x: number, y: number): boolean {
      return scroll(this.node, fromClient(this.node, x, y, coords))
    }
  }
