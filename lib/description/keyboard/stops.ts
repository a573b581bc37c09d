import type { Item } from './item'
import { orientationOf, pageOf, type Press } from './pattern'
import { search } from './search'

export type Direction = 1 | -1

interface Rules {
  /** Whether the ends join. */
  wraps?: boolean
  /** Whether a part's own children come after it. */
  opens?(item: Item): boolean
  /** Whether a part is of the kind that the container moves among. */
  accepts?(item: Item): boolean
}

/** The parts of a container that the focus can rest on, in order, through any groups. */
export class Stops {
  /** The part that has the focus, or holds what has. */
  readonly current: Item | undefined

  constructor(
    readonly container: Item,
    readonly press: Press,
    private readonly rules: Rules = {},
  ) {
    for (let item = container.active; item; item = this.enters(item) ? item.active : undefined)
      this.current = item
  }

  /** Whether the part's own children are among the stops. */
  enters(item: Item): boolean {
    return (item.isGroup || this.rules.opens?.(item) === true) && item.isUsable
  }

  has(item: Item): boolean {
    return !item.isGroup && this.rules.accepts?.(item) !== false && item.takesFocus
  }

  #lastWithin(item: Item | undefined): Item | undefined {
    const last = item && this.enters(item) ? item.child(item.count - 1) : undefined
    return last ? this.#lastWithin(last) : item
  }

  /** The first or last part, whether or not it is a stop. */
  end(direction: Direction): Item | undefined {
    const { container } = this
    return direction < 0 ? container.child(0) : this.#lastWithin(container.child(container.count - 1))
  }

  /** The part next to one, whether or not it is a stop. */
  beside(item: Item, direction: Direction): Item | undefined {
    if (direction < 0) {
      const above = item.parent === this.container ? undefined : item.parent
      return this.#lastWithin(item.parent?.child(item.index - 1)) ?? above
    }
    let next = this.enters(item) ? item.child(0) : undefined
    for (let at = item; !next && at !== this.container && at.parent; at = at.parent)
      next = at.parent.child(at.index + 1)
    return next
  }

  /** The nearest stop beyond `from`, or from an end, that passes a test. */
  seek(
    from: Item | undefined,
    direction: Direction,
    { purpose = 'stop', wraps = false, test = (_: Item): boolean => true } = {},
  ): Item | undefined {
    const start = (): Item | undefined => this.end(direction < 0 ? 1 : -1)
    let mayWrap = wraps
    const next = (item: Item): Item | undefined => {
      let found = this.beside(item, direction)
      if (!found && mayWrap) [found, mayWrap] = [start(), false]
      return found === from ? undefined : found
    }
    if (!from) mayWrap = false
    return search(this.press, {
      purpose: `${purpose} ${direction}`,
      origin: from ?? this.container,
      first: () => (from ? next(from) : start()),
      next,
      test: (item) => this.has(item) && test(item),
    })
  }

  first(): Item | undefined {
    return this.seek(undefined, 1)
  }

  last(): Item | undefined {
    return this.seek(undefined, -1)
  }

  /** While no part has the focus, an arrow goes to the first that is selected, or else to an end. */
  step(direction: Direction): Item | undefined {
    const { container, current, rules } = this
    if (current) return this.seek(current, direction, { wraps: rules.wraps })
    const selected = container.child(
      container.node.read('selection.get', container.description.selection?.get)?.[0] ?? -1,
    )
    if (selected && this.has(selected)) return selected
    return rules.wraps && direction < 0 ? this.last() : this.first()
  }

  /** The stop a page away, or the furthest there is. */
  page(direction: Direction): Item | undefined {
    const { container, current } = this
    if (!current) return this.step(direction)
    let left = pageOf(container, current, orientationOf(container), this.press)
    let furthest: Item | undefined
    this.seek(current, direction, { test: (item) => ((furthest = item), --left === 0) })
    return furthest
  }
}
