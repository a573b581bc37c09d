// The smaller interfaces. Each method only puts a query's answer in D-Bus's form.
import * as action from '../../description/queries/action'
import * as component from '../../description/queries/component'
import * as document from '../../description/queries/document'
import { imageDescriptionOf, imageExtents } from '../../description/queries/image'
import * as selection from '../../description/queries/selection'
import { readRange, readStep, readValue, setValue, valueTextOf } from '../../description/queries/value'
import { type Coordinates, measuredFrom } from '../../description/tree/host'
import type { Reference } from '../../protocol/reference'
import { childAt, localeOf } from './accessible'
import { type Answers, asking, ReplyFirst, type Subject } from './answers'
import { hostOf, isWidget } from './host'
import { after, type Eventually } from './later'
import { askToolkit } from './toolkit'

export const actionAnswers: Answers<'action'> = {
  properties: { NActions: asking(action.actionCount) },
  methods: {
    // An action may open a dialog and wait for it, which must not hold the client up.
    DoAction: ({ node }, index: number) =>
      action.canRunAction(node, index) && new ReplyFirst(true, () => action.runAction(node, index)),
    GetActions: ({ node }) =>
      Array.from({ length: action.actionCount(node) }, (_, index) => {
        const { localizedName = '', description = '', keyBinding = '' } = action.wordsOfAction(node, index)
        return [localizedName, description, keyBinding]
      }),
    GetName: ({ node }, index: number) => action.actionName(node, index) ?? '',
    GetLocalizedName: ({ node }, index: number) => action.wordsOfAction(node, index).localizedName ?? '',
    GetDescription: ({ node }, index: number) => action.wordsOfAction(node, index).description ?? '',
    GetKeyBinding: ({ node }, index: number) => action.wordsOfAction(node, index).keyBinding ?? '',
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
  const point = component.pointInside(node, x, y, coordinates)
  if (!point) return server.nothing
  const real = isWidget(node) ? hostOf(node).realChildAt(point) : -1
  return real >= 0 ? childAt(subject, real) : server.referenceTo(component.partAtPoint(node, point))
}

export const componentAnswers: Answers<'component'> = {
  properties: {},
  methods: {
    Contains: asking(component.containsPoint),
    GetAccessibleAtPoint: childAtPoint,
    GetExtents: asking(component.extentsOfNode),
    GetPosition: ({ node }, coordinates: Coordinates) =>
      component.extentsOfNode(node, coordinates).slice(0, 2),
    GetSize: ({ node }) => component.extentsOfNode(node, measuredFrom.window).slice(2),
    GetLayer: ({ node }) =>
      component.layerOf(node) ??
      component.layerNumber(isWidget(node) ? hostOf(node).defaultLayer() : 'widget'),
    GetMDIZOrder: ({ node }) => Math.max(-maxZOrder, Math.min(maxZOrder, component.zOrderOf(node) ?? 0)),
    GetAlpha: ({ node }) =>
      component.alphaOf(node) ?? after(askToolkit(node, 'component', 'GetAlpha'), (alpha) => alpha ?? 1),
    GrabFocus: asking(component.grabFocus),
    // Clients send the rectangle as a struct or as four numbers.
    SetExtents({ node }, ...inputs: (number | number[])[]) {
      const [x = 0, y = 0, width = 0, height = 0, coordinates = 0] = inputs.flat()
      return component.setExtents(node, [x, y, width, height], coordinates)
    },
    SetPosition: asking(component.setPosition),
    SetSize: asking(component.setSize),
    ScrollTo: asking(component.scrollTo),
    ScrollToPoint: asking(component.scrollToPoint),
  },
}

export const valueAnswers: Answers<'value'> = {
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

export const selectionAnswers: Answers<'selection'> = {
  properties: { NSelectedChildren: ({ node }) => selection.readSelection(node).length },
  methods: {
    GetSelectedChild: ({ node, server }, nth: number) =>
      server.referenceTo(selection.selectedChild(node, nth)),
    IsChildSelected: asking(selection.isChildSelected),
    SelectChild: asking(selection.selectChild),
    DeselectChild: asking(selection.deselectChild),
    DeselectSelectedChild: asking(selection.deselect),
    SelectAll: asking(selection.selectAll),
    ClearSelection: ({ node }) => selection.setSelection(node, []),
  },
}

export const imageAnswers: Answers<'image'> = {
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

export const documentAnswers: Answers<'document'> = {
  properties: {
    CurrentPageNumber: ({ node }) => document.readPages(node, 'page'),
    PageCount: ({ node }) => document.readPages(node, 'pageCount'),
  },
  methods: {
    GetAttributes: ({ node }) => Object.entries(document.documentAttributes(node)),
    GetAttributeValue: ({ node }, name: string) => document.documentAttribute(node, name) ?? '',
    GetLocale: localeOf,
    GetTextSelections: ({ node, server }) =>
      document.documentSelections(node).map(({ start, end, startIsActive }): Selection => {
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
      return document.setDocumentSelections(node, wanted)
    },
  },
}
