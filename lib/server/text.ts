import { type Coordinates, fromClient, toClient } from '../description/geometry'
import type { AccessibleNode } from '../description/node'
import { type AttributeRun, defaultAttributes, runAt } from '../description/text/attributes'
import { rangesWithin } from '../description/text/bounded-ranges'
import { moveCaret, rangeWithin, scrollText } from '../description/text/commands'
import { extentsOf, offsetAtPoint } from '../description/text/geometry'
import { hasNameAsText, servedText } from '../description/text/link-text'
import type { TextModel } from '../description/text/model'
import { addSelection, removeSelection, replaceSelection, selectionsOf } from '../description/text/selections'
import {
  boundaries,
  type Boundary,
  granularities,
  readUnit,
  unitAfter,
  unitAt,
  unitBefore,
} from '../description/text/units'
import { type Point, type ScrollPlace, scrollPlaces } from '../description/types/common'
import type { Answer, Answers, Subject } from './answers'

const lastClipType = 3

const textOf = (node: AccessibleNode): TextModel | undefined => servedText(node)?.current()

const unit =
  (find: typeof unitAt, kinds: readonly Boundary[]): Answer =>
  ({ node }, offset: number, kind: number) =>
    readUnit(textOf(node), find, offset, kinds[kind])

/** Clients ask for "everything from here" with an end past the text's. */
function slice({ node }: Subject, start: number, end: number): string {
  const text = textOf(node)
  const range = text && rangeWithin(text, start, Math.min(end, text.length))
  return text && range ? text.slice(range.start, range.end) : ''
}

/** An offset of -1 stands for the caret. */
function attributeRun(node: AccessibleNode, given: number): AttributeRun {
  const text = textOf(node)
  const offset = given === -1 ? (text?.caret() ?? -1) : given
  return text && offset >= 0 && offset <= text.length
    ? runAt(text, offset)
    : { attributes: {}, start: -1, end: -1 }
}

const defaultsOf = ({ node }: Subject): [string, string][] =>
  node.text ? Object.entries(defaultAttributes(node.text)) : []

function readRun(subject: Subject, offset: number, withDefaults = false): unknown[] {
  const { attributes, start, end } = attributeRun(subject.node, offset)
  const defaults = withDefaults ? defaultsOf(subject) : []
  return [[...new Map([...defaults, ...Object.entries(attributes)])], start, end]
}

function rangeExtents({ node }: Subject, start: number, end: number, coordinates: Coordinates): number[] {
  const text = textOf(node)
  const range = text && rangeWithin(text, start, end)
  return toClient(node, text && range && extentsOf(text, range.start, range.end), coordinates)
}

function boundedRanges({ node }: Subject, ...inputs: number[]): unknown[] {
  const [x = 0, y = 0, width = 0, height = 0, coordinates = 0, xClip = 0, yClip = 0] = inputs
  const [text, corner] = [textOf(node), fromClient(node, x, y, coordinates)]
  if (!text || !corner || Math.max(xClip, yClip) > lastClipType) return []
  // The protocol has no use for each range's last value.
  return rangesWithin(text, { ...corner, width, height }, xClip, yClip).map(({ start, end }) => [
    start,
    end,
    text.slice(start, end),
    ['i', 0],
  ])
}

function scrollRange(node: AccessibleNode, start: number, end: number, place?: ScrollPlace | Point): boolean {
  const text = textOf(node)
  const range = text && rangeWithin(text, start, end)
  return !!text && !!range && place !== undefined && scrollText(text, range, place)
}

export const text: Answers<'text'> = {
  isFor: (node) => node.description.text || hasNameAsText(node),
  properties: {
    CharacterCount: ({ node }) => textOf(node)?.length ?? 0,
    CaretOffset: ({ node }) => textOf(node)?.caret() ?? -1,
  },
  methods: {
    GetText: slice,
    GetCharacterAtOffset: (subject, offset: number) => slice(subject, offset, offset + 1).codePointAt(0) ?? 0,
    GetStringAtOffset: unit(unitAt, granularities),
    GetTextAtOffset: unit(unitAt, boundaries),
    GetTextBeforeOffset: unit(unitBefore, boundaries),
    GetTextAfterOffset: unit(unitAfter, boundaries),
    SetCaretOffset({ node }, offset: number) {
      const model = textOf(node)
      return !!model && moveCaret(model, offset)
    },

    GetAttributes: readRun,
    GetAttributeRun: readRun,
    GetAttributeValue: ({ node }, offset: number, name: string) =>
      new Map(Object.entries(attributeRun(node, offset).attributes)).get(name) ?? '',
    GetDefaultAttributes: defaultsOf,
    GetDefaultAttributeSet: defaultsOf,

    GetCharacterExtents: (subject, offset: number, coordinates: Coordinates) =>
      rangeExtents(subject, offset, Math.min(offset + 1, textOf(subject.node)?.length ?? 0), coordinates),
    GetRangeExtents: (subject, start: number, end: number, coordinates: Coordinates) =>
      start === end
        ? toClient(subject.node, undefined, coordinates)
        : rangeExtents(subject, start, end, coordinates),
    GetBoundedRanges: boundedRanges,
    GetOffsetAtPoint({ node }, x: number, y: number, coordinates: Coordinates) {
      const [model, point] = [textOf(node), fromClient(node, x, y, coordinates)]
      return model && point ? offsetAtPoint(model, point.x, point.y) : -1
    },
    ScrollSubstringTo: ({ node }, start: number, end: number, place: number) =>
      scrollRange(node, start, end, scrollPlaces[place]),
    ScrollSubstringToPoint: (
      { node },
      start: number,
      end: number,
      coordinates: Coordinates,
      x: number,
      y: number,
    ) => scrollRange(node, start, end, fromClient(node, x, y, coordinates)),

    GetNSelections: ({ node }) => selectionsOf(node).length,
    GetSelection({ node }, index: number) {
      const { start = 0, end = 0 } = selectionsOf(node)[index] ?? {}
      return [start, end]
    },
    AddSelection: ({ node }, start: number, end: number) => addSelection(node, { start, end }),
    RemoveSelection: ({ node }, index: number) => removeSelection(node, index),
    SetSelection: ({ node }, index: number, start: number, end: number) =>
      replaceSelection(node, index, { start, end }),
  },
}
