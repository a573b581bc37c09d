import type Atk = require('#atk')
import { toPixels } from '../../description/readings'
import type { Rect } from '../../description/types/common'
import { implementing } from '../subclass/implementing'
import { type Feature, store, storedIn } from './described'
import { boundsOf, toClient } from './geometry'

export const withImage: Feature = (Base) =>
  class DescribedImage extends implementing(Base, 'Image') {
    #bounds(): Rect | undefined {
      const { node } = this
      return toPixels(node.read('image.bounds', node.description.image?.bounds)) ?? boundsOf(node)
    }

    override image_getImageDescription(): string | null {
      const { node } = this
      return (
        storedIn(this, 'image') ?? node.read('image.description', node.description.image?.description) ?? null
      )
    }

    override image_setImageDescription(description: string): boolean {
      store(this, 'image', description)
      return true
    }

    override image_getImageLocale(): string | null {
      return this.object_getObjectLocale()
    }

    override image_getImagePosition(coords: Atk.CoordType): [number, number] {
      const [x, y] = toClient(this.node, this.#bounds(), coords)
      return [x, y]
    }

    override image_getImageSize(): [number, number] {
      const { width = -1, height = -1 } = this.#bounds() ?? {}
      return [width, height]
    }
  }
