import { type Coordinates, imageBoundsOf, measuredFrom, toClient } from '../description/geometry'
import { localeOf } from './accessible'
import type { Answers, Subject } from './answers'

const extentsOf = ({ node }: Subject, coordinates: Coordinates): number[] =>
  toClient(node, imageBoundsOf(node), coordinates)

export const image: Answers<'image'> = {
  isFor: (node) => node.description.image,
  properties: {
    ImageDescription: ({ node }) => node.read('image.description', node.description.image?.description) ?? '',
    ImageLocale: localeOf,
  },
  methods: {
    GetImageExtents: extentsOf,
    GetImagePosition: (subject, coordinates: Coordinates) => extentsOf(subject, coordinates).slice(0, 2),
    GetImageSize: (subject) => extentsOf(subject, measuredFrom.window).slice(2),
  },
}
