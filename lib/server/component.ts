import {
  type Coordinates,
  covers,
  fromClient,
  layerOf,
  mayHoldChildAt,
  measuredFrom,
  scroll,
  setBounds,
} from '../description/geometry'
import { partAtPoint } from '../description/table-review'
import { extentsOfNode } from '../description/twins'
import { scrollPlaces } from '../description/types/common'
import { layers } from '../description/types/description'
import type { Reference } from '../protocol/reference'
import { childAt } from './accessible'
import type { Answers, Subject } from './answers'
import { hostOf, isWidget } from './host'
import { after, type Eventually } from './later'
import { askToolkit } from './toolkit'

const maxZOrder = 2 ** 15 - 1

function childAtPoint(
  subject: Subject,
  x: number,
  y: number,
  coordinates: Coordinates,
): Eventually<Reference> {
  const { node, server } = subject
  const point = fromClient(node, x, y, coordinates)
  if (!point || !mayHoldChildAt(node, point)) return server.nothing
  const real = isWidget(node) ? hostOf(node).realChildAt(point) : -1
  return real >= 0 ? childAt(subject, real) : server.referenceTo(partAtPoint(node, point))
}

function setExtents({ node }: Subject, ...inputs: (number | number[])[]): boolean {
  const [x = 0, y = 0, width = 0, height = 0, coordinates = 0] = inputs.flat()
  const corner = fromClient(node, x, y, coordinates)
  return setBounds(node, corner && { ...corner, width, height })
}

export const component: Answers<'component'> = {
  isFor: () => true,
  properties: {},
  methods: {
    Contains: ({ node }, x: number, y: number, coordinates: Coordinates) =>
      covers(node, fromClient(node, x, y, coordinates)),
    GetAccessibleAtPoint: childAtPoint,
    GetExtents: ({ node }, coordinates: Coordinates) => extentsOfNode(node, coordinates),
    GetPosition: ({ node }, coordinates: Coordinates) => extentsOfNode(node, coordinates).slice(0, 2),
    GetSize: ({ node }) => extentsOfNode(node, measuredFrom.window).slice(2),
    GetLayer: ({ node }) =>
      layerOf(node) ?? layers.indexOf(isWidget(node) ? hostOf(node).defaultLayer() : 'widget') + 1,
    GetMDIZOrder: ({ node }) =>
      Math.max(-maxZOrder, Math.min(maxZOrder, node.read('zOrder', node.description.zOrder) ?? 0)),
    GetAlpha: ({ node }) =>
      node.read('alpha', node.description.alpha) ??
      after(askToolkit(node, 'component', 'GetAlpha'), (alpha) => alpha ?? 1),
    GrabFocus: ({ node }) => node.tree.focus(node),
    SetExtents: setExtents,
    SetPosition: ({ node }, x: number, y: number, coordinates: Coordinates) =>
      setBounds(node, fromClient(node, x, y, coordinates)),
    SetSize: ({ node }, width: number, height: number) => setBounds(node, { width, height }),
    ScrollTo: ({ node }, place: number) => scroll(node, scrollPlaces[place]),
    ScrollToPoint: ({ node }, coordinates: Coordinates, x: number, y: number) =>
      scroll(node, fromClient(node, x, y, coordinates)),
  },
}
