// Every Orca: it reads a link's words from the Text interface, so a link that has only a name gets that as its text.
import { countCodePoints } from '../../common/code-points'
import type { Rect } from '../schema/fields'
import { boundsOf } from '../tree/geometry'
import type { AccessibleNode } from '../tree/node'
import { extentsOf, offsetAtPoint } from '../tree/text/geometry'
import { isLink, linkOf } from '../tree/text/markup'
import { TextModel } from '../tree/text/model'

export function hasNameAsText(node: AccessibleNode): boolean {
  return !node.description.text && node.description.name !== undefined && isLink(node)
}

/** Makes a text of a link's name. The enclosing text locates its characters, or else all have the link's bounds. */
function modelFor(link: AccessibleNode, name: string): TextModel {
  const outer = link.parent?.text
  const extents = (...indexes: [number, number]): Rect | undefined => {
    const range = linkOf(link)?.range
    if (!range || !outer) return boundsOf(link)
    const [start = 0, end = 0] = indexes.map((index) => range.start + countCodePoints(name.slice(0, index)))
    return end <= outer.length ? extentsOf(outer, start, end) : undefined
  }
  const indexAt = (x: number, y: number): number => {
    const range = linkOf(link)?.range
    const offset = range && outer ? offsetAtPoint(outer, x, y) : -1
    return range && offset >= range.start && offset < range.end
      ? model.buffer.toIndex(offset - range.start)
      : -1
  }
  const text = { get: name, extents, indexAt }
  const model = new TextModel(link.createUnstarted({ kind: 'synthetic' }, { text }))
  return model
}

/** Each model is made only when a client asks, since a text may have thousands of links. */
const models = new WeakMap<AccessibleNode, TextModel>()

/** What a node's Text interface answers from. */
export function exposedText(node: AccessibleNode): TextModel | undefined {
  if (node.text || !hasNameAsText(node)) return node.text
  const [name, known] = [node.name() ?? '', models.get(node)]
  const model = known?.whole === name ? known : modelFor(node, name)
  models.set(node, model)
  return model
}
