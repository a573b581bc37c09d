// The interfaces that say where something is drawn: Component and Image.
import { rootPath } from '../../protocol/reference'
import type { Accessible } from '../accessible'
import {
  type Origin,
  originNumber,
  placeNumber,
  type Point,
  type Rectangle,
  type ScrollPlace,
  toRectangle,
} from '../geometry'
import { toolkitOf } from '../toolkits'
import { NodeInterface } from './node-interface'

const layers = ['invalid', 'background', 'canvas', 'widget', 'mdi', 'popup', 'overlay', 'window'] as const

/** The layer in which a node is painted. */
export type Layer = (typeof layers)[number]

/** Where a node is, and its focus. GTK 4 supports only the methods that read. */
export class Component extends NodeInterface {
  /** Its position and size. */
  async extents(origin?: Origin): Promise<Rectangle> {
    return toRectangle(await this.remote.call('GetExtents', '(iiii)', 'u', await this.numberFor(origin)))
  }

  /** Whether a point is inside it. */
  async contains({ x, y }: Point, origin?: Origin): Promise<boolean> {
    return this.remote.call('Contains', 'b', 'iiu', x, y, await this.numberFor(origin))
  }

  /** The child or descendant at a point. */
  async nodeAt({ x, y }: Point, origin?: Origin): Promise<Accessible | null> {
    return this.remote.callForNode('GetAccessibleAtPoint', 'iiu', x, y, await this.numberFor(origin))
  }

  /** The layer in which it is painted. */
  async layer(): Promise<Layer> {
    return layers[await this.remote.call('GetLayer', 'u')] ?? 'invalid'
  }

  /** Its place in the stack of the `mdi` or `window` layer. */
  async zOrder(): Promise<number> {
    return this.remote.call('GetMDIZOrder', 'n')
  }

  /** Its opacity, from 0 to 1. */
  async alpha(): Promise<number> {
    return this.remote.call('GetAlpha', 'd')
  }

  /** Asks for the keyboard focus. Says whether the app agreed. */
  async grabFocus(): Promise<boolean> {
    return this.remote.call('GrabFocus', 'b')
  }

  /** Moves it. Says whether the app agreed. */
  async setPosition({ x, y }: Point, origin?: Origin): Promise<boolean> {
    return this.remote.call('SetPosition', 'b', 'iiu', x, y, await this.numberFor(origin))
  }

  /** Resizes it. Says whether the app agreed. */
  async setSize(width: number, height: number): Promise<boolean> {
    return this.remote.call('SetSize', 'b', 'ii', width, height)
  }

  /** Scrolls it into view. Says whether the app agreed. */
  async scrollTo(place?: ScrollPlace): Promise<boolean> {
    return this.remote.call('ScrollTo', 'b', 'u', placeNumber(place))
  }

  /** Scrolls its top left corner to a point. Says whether the app agreed. */
  async scrollToPoint({ x, y }: Point, origin?: Origin): Promise<boolean> {
    return this.remote.call('ScrollToPoint', 'b', 'uii', await this.numberFor(origin), x, y)
  }

  /** AT-SPI's number for an origin. A GTK 4 window is measured from itself, since `parent` makes it log a critical. */
  private async numberFor(origin?: Origin): Promise<number> {
    if (origin !== 'parent' || (await toolkitOf(this.remote)).kind !== 'gtk4') return originNumber(origin)
    const [, parentPath] = await this.remote.at(this.remote.reference).get('Parent', '(so)')
    return originNumber(parentPath === rootPath ? 'window' : origin)
  }
}

/** The picture that a node shows. */
export class Image extends NodeInterface {
  /** The picture in words. */
  async description(): Promise<string> {
    return this.remote.get('ImageDescription', 's')
  }

  /** The locale of the picture and its description. */
  async locale(): Promise<string> {
    return this.remote.get('ImageLocale', 's')
  }

  /** The picture's own position and size, which may be less than the node's. */
  async extents(origin?: Origin): Promise<Rectangle> {
    return toRectangle(await this.remote.call('GetImageExtents', '(iiii)', 'u', originNumber(origin)))
  }
}
