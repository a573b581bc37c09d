import { readStep, setValue } from '../../queries/value'
import { readRange, readValue } from '../../tree/readings'
import type { Item } from '../item'
import { patternOf } from '../needs'
import { across, type Bindings, type Orientation, orientationOf, type Pattern } from '../pattern'

/** Without the noise of binary fractions, so that 0.1 and 0.2 make 0.3. */
function add(value: number, change: number): number {
  const digits = 14 - Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(change))))
  return digits > 0 && digits <= 100 ? Number((value + change).toFixed(digits)) + 0 : value + change
}

/** A value is on a step or a limit if it misses by less than this part of a step. */
const slack = 1e-6

/** Counts whole steps from 0 or `min` where it can, since adding one such as 1/12 again and again gathers errors. */
function stepped(value: number, steps: number, step: number, min: number): number {
  for (const origin of [0, min]) {
    const taken = (value - origin) / step
    if (Math.abs(taken) < 1 / slack && Math.abs(taken - Math.round(taken)) < slack)
      return add(origin, (Math.round(taken) + steps) * step)
  }
  return add(value, steps * step)
}

function movesOf({
  node,
}: Item): Record<'more' | 'less' | 'muchMore' | 'muchLess' | 'min' | 'max', () => void> {
  const { min, max } = readRange(node)
  const step = readStep(node)
  const page = Math.min(10, Math.max(2, Math.round((max - min) / 10 / step) || 0))
  const to = (wanted: number): void => {
    if (Math.min(max, Math.max(min, wanted)) !== readValue(node)) setValue(node, wanted)
  }
  const by = (steps: number) => () => {
    const wanted = stepped(readValue(node), steps, step, min)
    to([min, max].find((limit) => Math.abs(wanted - limit) < slack * step) ?? wanted)
  }
  return {
    more: by(1),
    less: by(-1),
    muchMore: by(page),
    muchLess: by(-page),
    min: () => to(min),
    max: () => to(max),
  }
}

/** The pair of arrows that a value takes among other parts, which need the other pair. Undefined if it is alone. */
export function axisAmongParts(item: Item): Orientation | undefined {
  const own = patternOf(item.role, item.description)
  if (own !== 'slider') return own === 'spinbutton' ? 'vertical' : undefined
  const around = item.parent?.lineage.filter(({ role, description }) => patternOf(role, description)) ?? []
  const container = around.findLast(({ isGroup }) => !isGroup) ?? around[0]
  if (!container) return undefined
  return (
    item.state('orientation') ??
    (container.description.table ? 'horizontal' : across(orientationOf(container)))
  )
}

export const slider: Pattern = (item, { isRightToLeft }): Bindings => {
  if (item.state('readonly')) return {}
  const { more, less, muchMore, muchLess, min, max } = movesOf(item)
  const axis = axisAmongParts(item)
  // Nothing that stands upright is mirrored.
  const sideways =
    isRightToLeft && orientationOf(item) === 'vertical'
      ? { Left: more, Right: less }
      : { Right: more, Left: less }
  // A scroll bar's value grows downwards.
  const [upright, pages] =
    item.role === 'scrollbar'
      ? [
          { Down: more, Up: less },
          { PageDown: muchMore, PageUp: muchLess },
        ]
      : [
          { Up: more, Down: less },
          { PageUp: muchMore, PageDown: muchLess },
        ]
  return {
    ...(axis !== 'vertical' && sideways),
    ...(axis !== 'horizontal' && upright),
    ...pages,
    Home: min,
    End: max,
  }
}

export const spinbutton: Pattern = (item): Bindings => {
  if (item.state('readonly')) return {}
  const { more, less, muchMore, muchLess, min, max } = movesOf(item)
  return {
    Up: more,
    Down: less,
    PageUp: muchMore,
    PageDown: muchLess,
    // Where it can be typed in, these move the caret.
    ...(!item.description.text?.replace && { Home: min, End: max }),
  }
}
