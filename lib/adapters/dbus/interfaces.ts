// The smaller interfaces. Each method only puts a query's answer in D-Bus's form.
import {
  actionCount,
  actionName,
  canRunAction,
  runAction,
  wordsOfAction,
} from '../../description/queries/action'
import {
  alphaOf,
  containsPoint,
  extentsOfNode,
  grabFocus,
  layerNumber,
  layerOf,
  partAtPoint,
  pointInside,
  scrollTo,
  scrollToPoint,
  setExtents,
  setPosition,
  setSize,
  zOrderOf,
} from '../../description/queries/component'
import {
  documentAttribute,
  documentAttributes,
  documentSelections,
  readPages,
  setDocumentSelections,
} from '../../description/queries/document'
import { imageDescriptionOf, imageExtents } from '../../description/queries/image'
import {
  deselect,
  deselectChild,
  isChildSelected,
  readSelection,
  selectAll,
  selectChild,
  selectedChild,
  setSelection,
} from '../../description/queries/selection'
import { readRange, readStep, readValue, setValue, valueTextOf } from '../../description/queries/value'
import { type Coordinates, measuredFrom } from '../../description/tree/host'
import type { Reference } from '../../protocol/reference'
import { childAt, localeOf } from './accessible'
import { type Answers, asking, ReplyFirst, type Subject } from './answers'
import { hostOf, isWidget } from './host'
import { after, type Eventually } from './later'
import { askToolkit } from './toolkit'

export const action: Answers<'action'> = {
  properties: { NActions: asking(actionCount) },
  methods: {
    // An action may open a dialog and wait for it, which must not hold the client up.
    DoAction: ({ node }, index: number) =>
      canRunAction(node, index) && new ReplyFirst(true, () => runAction(node, index)),
    GetActions: ({ node }) =>
      Array.from({ length: actionCount(node) }, (_, index) => {
        const { localizedName = '', description = '', keyBinding = '' } = wordsOfAction(node, index)
        return [localizedName, description, keyBinding]
      }),
    GetName: ({ node }, index: number) => actionName(node, index) ?? '',
    GetLocalizedName: ({ node }, index: number) => wordsOfAction(node, index).localizedName ?? '',
    GetDescription: ({ node }, index: number) => wordsOfAction(node, index).description ?? '',
    GetKeyBinding: ({ node }, index: number) => wordsOfAction(node, index).keyBinding ?? '',
  },
}

/** The bus carries a z-order in 16 bits. */
const maxZOrder = 2 ** 15 - 1

function childAtPoint(
  subject: Subject,
  x: number,
  y: number,
  coordinates: Coordinates,
): Eventually<Reference> {
  const { node, server } = subject
  const point = pointInside(node, x, y, coordinates)
  if (!point) return server.nothing
  const real = isWidget(node) ? hostOf(node).realChildAt(point) : -1
  return real >= 0 ? childAt(subject, real) : server.referenceTo(partAtPoint(node, point))
}

export const component: Answers<'component'> = {
  properties: {},
  methods: {
    Contains: asking(containsPoint),
    GetAccessibleAtPoint: childAtPoint,
    GetExtents: asking(extentsOfNode),
    GetPosition: ({ node }, coordinates: Coordinates) => extentsOfNode(node, coordinates).slice(0, 2),
    GetSize: ({ node }) => extentsOfNode(node, measuredFrom.window).slice(2),
    GetLayer: ({ node }) =>
      layerOf(node) ?? layerNumber(isWidget(node) ? hostOf(node).defaultLayer() : 'widget'),
    GetMDIZOrder: ({ node }) => Math.max(-maxZOrder, Math.min(maxZOrder, zOrderOf(node) ?? 0)),
    GetAlpha: ({ node }) =>
      alphaOf(node) ?? after(askToolkit(node, 'component', 'GetAlpha'), (alpha) => alpha ?? 1),
    GrabFocus: asking(grabFocus),
    // Clients send the rectangle as a struct or as four numbers.
    SetExtents({ node }, ...inputs: (number | number[])[]) {
      const [x = 0, y = 0, width = 0, height = 0, coordinates = 0] = inputs.flat()
      return setExtents(node, [x, y, width, height], coordinates)
    },
    SetPosition: asking(setPosition),
    SetSize: asking(setSize),
    ScrollTo: asking(scrollTo),
    ScrollToPoint: asking(scrollToPoint),
  },
}

export const value: Answers<'value'> = {
  properties: {
    CurrentValue: asking(readValue),
    MinimumValue: ({ node }) => readRange(node).min,
    MaximumValue: ({ node }) => readRange(node).max,
    MinimumIncrement: asking(readStep),
    Text: ({ node }) => valueTextOf(node) ?? '',
  },
  setters: { CurrentValue: asking(setValue) },
  methods: {},
}

export const selection: Answers<'selection'> = {
  properties: { NSelectedChildren: ({ node }) => readSelection(node).length },
  methods: {
    GetSelectedChild: ({ node, server }, nth: number) => server.referenceTo(selectedChild(node, nth)),
    IsChildSelected: asking(isChildSelected),
    SelectChild: asking(selectChild),
    DeselectChild: asking(deselectChild),
    DeselectSelectedChild: asking(deselect),
    SelectAll: asking(selectAll),
    ClearSelection: ({ node }) => setSelection(node, []),
  },
}

export const image: Answers<'image'> = {
  properties: {
    ImageDescription: ({ node }) => imageDescriptionOf(node) ?? '',
    ImageLocale: localeOf,
  },
  methods: {
    GetImageExtents: asking(imageExtents),
    GetImagePosition: ({ node }, coordinates: Coordinates) => imageExtents(node, coordinates).slice(0, 2),
    GetImageSize: ({ node }) => imageExtents(node, measuredFrom.window).slice(2),
  },
}

type Selection = [first: Reference, start: number, last: Reference, end: number, startIsActive: boolean]

export const document: Answers<'document'> = {
  properties: {
    CurrentPageNumber: ({ node }) => readPages(node, 'page'),
    PageCount: ({ node }) => readPages(node, 'pageCount'),
  },
  methods: {
    GetAttributes: ({ node }) => Object.entries(documentAttributes(node)),
    GetAttributeValue: ({ node }, name: string) => documentAttribute(node, name) ?? '',
    GetLocale: localeOf,
    GetTextSelections: ({ node, server }) =>
      documentSelections(node).map(({ start, end, startIsActive }): Selection => {
        const self = server.referenceTo(node)
        return [self, start, self, end, startIsActive]
      }),
    SetTextSelections({ node, server }, selections: Selection[]) {
      const [, path] = server.referenceTo(node)
      const wanted = selections.map(([first, start, last, end, startIsActive]) => ({
        start,
        end,
        startIsActive,
        isOwn: first[1] === path && last[1] === path,
      }))
      return setDocumentSelections(node, wanted)
    },
  },
}
