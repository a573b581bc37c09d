import type Atk = require('#atk')
import { imageBoundsOf, toClient } from '../../description/geometry'
import { implementing } from '../subclass/implementing'
import { type Feature, store, storedIn } from './described'

export const withImage: Feature = (Base) =>
  class DescribedImage extends implementing(Base, 'Image') {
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
      const [x, y] = toClient(this.node, imageBoundsOf(this.node), coords)
      return [x, y]
    }

    override image_getImageSize(): [number, number] {
      const { width = -1, height = -1 } = imageBoundsOf(this.node) ?? {}
      return [width, height]
    }
  }
