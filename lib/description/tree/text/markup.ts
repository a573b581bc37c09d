// A text's links, and the parts that are made of them.
//
// A text may have thousands. So a link's description stays the same while its address does, and gives its words and
// bounds only when it is asked.
import { maxInt } from '../../../common/rules'
import { plainResult, resultRules } from '../../schema/checks'
import type { Action, AnyDescription } from '../../schema/description'
import type { TextLink, TextRange } from '../../schema/text'
import type { AccessibleNode } from '../node'
import { extentsOf } from './geometry'
import type { TextModel } from './model'
import { fieldOf, useUnchecked } from './unchecked'

type Given = TextLink<unknown>

const sameKeys = ['start', 'end', 'uri'] as const
const linksByDescription = new WeakMap<AnyDescription, Link>()

/** One link as of the last refresh. Its ends are string indexes. */
export class Link {
  start = 0
  end = 0
  /** The author's object, and its place in their list. */
  given!: Given
  place = 0
  #description: AnyDescription | undefined

  /** Its key is its URI and which use of that it is, so it survives nearby edits. */
  constructor(
    private readonly text: TextModel,
    readonly uri: string,
    readonly key: string,
  ) {}

  /** In code-point offsets. */
  get range(): TextRange {
    return this.text.toOffsets(this)
  }

  get description(): AnyDescription {
    if (this.#description) return this.#description
    const { text } = this
    this.#description = {
      key: this.key,
      role: 'link',
      name: () => text.slice(this.range.start, this.range.end),
      states: () => ({ visited: this.#checked()?.visited, focusable: false }),
      bounds: () => extentsOf(text, this.range.start, this.range.end),
      actions: (): Action<unknown>[] => {
        const run = this.#checked()?.activate
        return run ? [{ name: 'jump', run }] : []
      },
    }
    linksByDescription.set(this.#description, this)
    return this.#description
  }

  #checked(): Given | undefined {
    return this.text.links.check(this.given)
  }

  isAsGiven(given: Given | undefined): boolean {
    return given !== undefined && sameKeys.every((key) => fieldOf(given, key) === this[key])
  }
}

const noLinks: readonly never[] = []

export class Links {
  /** The links that lie in the text, in the author's order. */
  all: readonly Link[] = noLinks
  #givenCount = 0
  #descriptions: readonly AnyDescription[] | undefined

  constructor(private readonly text: TextModel) {}

  /** One of the author's links in plain form, or undefined if it is at fault. */
  check(given: Given): Given | undefined {
    const { node, source } = this.text
    const plain = node.guard('text.links', () => plainResult('text.links', [given]) as Given[])
    if (plain && !resultRules.get('text.links')?.(plain)) return plain[0]
    return void node.read('text.links', source.links)
  }

  #liesInText(given: Given, length: number): boolean {
    const [start, end] = [fieldOf(given, 'start'), fieldOf(given, 'end')]
    if ((start & maxInt) !== start || (end & maxInt) !== end) throw new RangeError()
    return start < end && start < length
  }

  /** Gives each link its new range. False if the list no longer has the same addresses in the same order. */
  #move(list: readonly Given[]): boolean {
    const { length } = this.text.buffer
    let count = 0
    for (let place = 0; place < list.length; place++) {
      const given = list[place] as Given
      if (!this.#liesInText(given, length)) continue
      const link = this.all[count++]
      if (!link || link.uri !== fieldOf(given, 'uri')) return false
      link.start = fieldOf(given, 'start')
      link.end = fieldOf(given, 'end')
      link.given = given
      link.place = place
    }
    this.#givenCount = list.length
    return count === this.all.length
  }

  #rebuild(list: readonly Given[]): void {
    const known = new Map(this.all.map((link) => [link.key, link]))
    const uses = new Map<string, number>()
    const { length } = this.text.buffer
    this.all = list
      .filter((given) => this.#liesInText(given, length))
      .map(({ uri }) => {
        if (typeof uri !== 'string') throw new TypeError()
        const use = uses.get(uri) ?? 0
        uses.set(uri, use + 1)
        const key = `link ${use} ${uri}`
        return known.get(key) ?? new Link(this.text, uri, key)
      })
    this.#descriptions = undefined
    this.#move(list)
  }

  refresh(): void {
    if (this.all.length === 0 && !this.text.source.links) return
    useUnchecked(this.text, 'links', (list: readonly Given[]) => this.#move(list) || this.#rebuild(list))
  }

  /** Whether the author has changed the links since the last refresh. With `only`, no other link is compared. */
  areStale(only?: Link): boolean {
    return useUnchecked(this.text, 'links', (list: readonly Given[]) => {
      if (list.length !== this.#givenCount) return true
      if (only) return !only.isAsGiven(list[only.place])
      const { length } = this.text.buffer
      let count = 0
      for (const given of list)
        if (this.#liesInText(given, length) && !this.all[count++]?.isAsGiven(given)) return true
      return count !== this.all.length
    })
  }

  /** The index of the first link that holds a string index, or -1. */
  indexAt(index: number): number {
    return this.all.findIndex(({ start, end }) => index >= start && index < end)
  }

  /** A description for each link. It is the same array for as long as the links have the same addresses. */
  get descriptions(): readonly AnyDescription[] {
    return (this.#descriptions ??= this.all.map((link) => link.description))
  }
}

/** The link that a node was made from, if that is one of its parent's `text.links`. */
export function linkOf(node: AccessibleNode): Link | undefined {
  return linksByDescription.get(node.description)
}

/** Whether a node is a link. A widget's interfaces are fixed with its class, so its role must be a plain value. */
export const isLink = (node: AccessibleNode): boolean =>
  (node.parent ? node.role() : node.description.role) === 'link'

/** Describes a part for each link, as of the text's last refresh. */
export function describeLinks(node: AccessibleNode): readonly AnyDescription[] {
  return node.text?.links.descriptions ?? noLinks
}
