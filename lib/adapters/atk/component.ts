// The Component interface.
import type Atk = require('#atk')
import type { AccessibleLike } from '../../atk/accessible'
import { noZOrder } from '../../atk/slots/object'
import type { Extents } from '../../atk/structs/ranges'
import { implementing } from '../../atk/subclass/implementing'
import * as component from '../../description/queries/component'
import { atkObjectOf, type Mixin } from './described'

// Where the description says nothing, a widget answers as GTK would, and a part as an empty slot does.
export const withComponent: Mixin = (Base) =>
  class DescribedComponent extends implementing(Base, 'Component') {
    override component_getExtents(coords: Atk.CoordType): Extents {
      return component.extentsOfNode(this.node, coords)
    }

    override component_contains(x: number, y: number, coords: Atk.CoordType): boolean {
      return component.containsPoint(this.node, x, y, coords)
    }

    override component_refAccessibleAtPoint(
      x: number,
      y: number,
      coords: Atk.CoordType,
    ): AccessibleLike | null {
      const { node } = this
      const point = component.pointInside(node, x, y, coords)
      if (!point) return null
      // ATK's own search would make every lazy child.
      for (let index = 0; index < this.nativeChildCount(); index++) {
        const child = this.object_refChild(index) as Partial<Atk.Component> | null
        if (child?.contains?.(x, y, coords)) return child as AccessibleLike
      }
      return atkObjectOf(component.partAtPoint(node, point))
    }

    override component_grabFocus(): boolean {
      return component.grabFocus(this.node)
    }

    override component_setExtents(
      x: number,
      y: number,
      width: number,
      height: number,
      coords: Atk.CoordType,
    ): boolean {
      if (!this.node.description.setBounds) return super.component_setExtents(x, y, width, height, coords)
      return component.setExtents(this.node, [x, y, width, height], coords)
    }

    override component_setPosition(x: number, y: number, coords: Atk.CoordType): boolean {
      if (!this.node.description.setBounds) return super.component_setPosition(x, y, coords)
      return component.setPosition(this.node, x, y, coords)
    }

    override component_setSize(width: number, height: number): boolean {
      if (!this.node.description.setBounds) return super.component_setSize(width, height)
      return component.setSize(this.node, width, height)
    }

    override component_getLayer(): Atk.Layer {
      return component.layerOf(this.node) ?? super.component_getLayer()
    }

    override component_getMdiZorder(): number {
      return component.zOrderOf(this.node) ?? noZOrder
    }

    override component_getAlpha(): number {
      return component.alphaOf(this.node) ?? super.component_getAlpha()
    }

    override component_scrollTo(type: Atk.ScrollType): boolean {
      return component.scrollTo(this.node, type)
    }

    override component_scrollToPoint(coords: Atk.CoordType, x: number, y: number): boolean {
      return component.scrollToPoint(this.node, coords, x, y)
    }
  }
