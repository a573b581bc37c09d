import type Atk = require('#atk')
import { twoUnknowns } from './component'
import { coordType, each } from './guards'
import { guarded, type SlotTable } from './slot'

/** The slots of AtkImage. */
export interface ImageSlots {
  /** What it shows. */
  image_getImageDescription(): string | null
  /** Stores that. */
  image_setImageDescription(description: string): boolean
  /** The language of that. */
  image_getImageLocale(): string | null
  /** The picture's top left corner. */
  image_getImagePosition(coords: Atk.CoordType): [x: number, y: number]
  /** The picture's size. */
  image_getImageSize(): [width: number, height: number]
}

export const imageSlots: SlotTable<ImageSlots> = {
  image_getImageDescription: 'string (self)',
  image_setImageDescription: 'bool (self, string)',
  image_getImageLocale: 'string (self)',
  image_getImagePosition: guarded(`void (self, ${twoUnknowns}, int)`, each(coordType)),
  image_getImageSize: `void (self, ${twoUnknowns})`,
}
