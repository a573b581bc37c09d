import { type Origin, originNumber, type Rectangle, toRectangle } from '../geometry'
import { NodeInterface } from './node-interface'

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
