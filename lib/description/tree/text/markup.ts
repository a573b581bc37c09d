// What is marked on ranges of a text: its formatting, and its links.
import type { AnyDescription } from '../../schema/description'
import type { TextLink, TextRange, TextSpan } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { readState } from '../reader'
import { toStrings } from '../readings'
import { extentsOf } from './geometry'
import type { TextModel } from './model'

export interface AttributeRun extends TextRange {
  attributes: Record<string, string>
}

export function readSpans(text: TextModel): readonly TextSpan[] {
  return (text.masked ? undefined : text.node.read('text.spans', text.source.spans)) ?? []
}

/** The `invalid` state as a text attribute, which is where Orca looks for it. Undefined if a span has its own. */
function invalidity(text: TextModel): string | undefined {
  const { node } = text
  const invalid = readState(node, node.read('states', node.description.states), 'invalid')
  return invalid && !readSpans(text).some(({ attributes }) => attributes.invalid)
    ? String(invalid)
    : undefined
}

export function defaultAttributes(text: TextModel): Record<string, string> {
  const given = toStrings(text.node.read('text.defaultAttributes', text.source.defaultAttributes))
  const invalid = invalidity(text)
  return invalid ? { invalid, ...given } : given
}

/** Every span's attributes at a code-point offset, and how far the same spans reach. */
export function runAt(text: TextModel, offset: number): AttributeRun {
  const index = text.buffer.toIndex(offset)
  const run = { start: 0, end: text.buffer.length }
  let attributes: Record<string, string> = {}
  for (const span of readSpans(text)) {
    if (span.start >= span.end) continue
    for (const edge of [span.start, span.end]) {
      if (edge <= index) run.start = Math.max(run.start, edge)
      else run.end = Math.min(run.end, edge)
    }
    if (span.start <= index && index < span.end) attributes = { ...attributes, ...toStrings(span.attributes) }
  }
  return { ...text.toOffsets(run), attributes }
}

/** A link, in code-point offsets. */
interface LinkInfo extends TextRange {
  uri: string
}

const links = new WeakMap<AnyDescription, LinkInfo>()

/** What a node links to, if it was made from one of its parent's `text.links`. */
export function linkOf(node: AccessibleNode): LinkInfo | undefined {
  return links.get(node.description)
}

/** Whether a node is a link. A widget's interfaces are fixed with its class, so its role must be a plain value. */
export const isLink = (node: AccessibleNode): boolean =>
  (node.parent ? node.role() : node.description.role) === 'link'

export function readLinks(node: AccessibleNode): readonly TextLink<unknown>[] {
  const { text } = node
  const given = text && !text.masked ? node.read('text.links', text.source.links) : undefined
  return given?.filter(({ start, end }) => start < end && start < (text?.buffer.length ?? 0)) ?? []
}

/** Describes a part for each link. Its key is its URI and which use of that it is, so it survives nearby edits. */
export function describeLinks(node: AccessibleNode): AnyDescription[] {
  const { text } = node
  if (!text) return []
  const uses = new Map<string, number>()
  return readLinks(node).map((link) => {
    const { uri, visited, activate } = link
    const { start, end } = text.toOffsets(link)
    const use = uses.get(uri) ?? 0
    uses.set(uri, use + 1)
    const description: AnyDescription = {
      key: `link ${use} ${uri}`,
      role: 'link',
      name: text.slice(start, end),
      states: { visited, focusable: false },
      bounds: () => (end <= text.length ? extentsOf(text, start, end) : undefined),
      actions: activate ? [{ name: 'jump', run: activate }] : [],
    }
    links.set(description, { start, end, uri })
    return description
  })
}
