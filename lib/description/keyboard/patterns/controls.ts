// The keys of single controls: buttons, check boxes, links, sliders, spin buttons and splitters.
import { readStep, setValue } from '../../queries/value'
import { readRange, readValue } from '../../tree/readings'
import { type Bindings, type Orientation, orientationOf, type Pattern, perpendicularTo } from '../bindings'
import { activate, hasAction } from '../commands'
import type { Item } from '../item'
import { patternOf } from '../needs'
import { isTabStop } from '../tab-stops'

/** A switch has a button's keys too. */
export const button: Pattern = (item) => ({ Space: () => activate(item), Enter: () => activate(item) })

export const checkbox: Pattern = (item) => ({ Space: () => activate(item) })

export const link: Pattern = (item) => ({ Enter: () => activate(item) })

/** Adds without the noise of binary fractions, so that 0.1 and 0.2 make 0.3. */
function addRounded(value: number, change: number): number {
  const digits = 14 - Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(change))))
  return digits > 0 && digits <= 100 ? Number((value + change).toFixed(digits)) + 0 : value + change
}

/** A value counts as on a step or a limit if it misses by less than this fraction of a step. */
const tolerance = 1e-6

/** Moves a value by whole steps. It counts from 0 or `min` if it can, since adding 1/12 repeatedly gathers errors. */
function addSteps(value: number, steps: number, step: number, min: number): number {
  for (const origin of [0, min]) {
    const taken = (value - origin) / step
    if (Math.abs(taken) < 1 / tolerance && Math.abs(taken - Math.round(taken)) < tolerance)
      return addRounded(origin, (Math.round(taken) + steps) * step)
  }
  return addRounded(value, steps * step)
}

type ValueCommand = 'increment' | 'decrement' | 'pageUp' | 'pageDown' | 'toMin' | 'toMax'

function getValueCommands({ node }: Item): Record<ValueCommand, () => void> {
  const { min, max } = readRange(node)
  const step = readStep(node)
  const pageStep = node.read('value.pageStep', node.description.value?.pageStep)
  const stepsInPage = Math.min(10, Math.max(2, Math.round((max - min) / 10 / step) || 0))
  const to = (wanted: number): void => {
    if (Math.min(max, Math.max(min, wanted)) !== readValue(node)) setValue(node, wanted)
  }
  const by =
    (steps: number, size = step) =>
    () => {
      const wanted = addSteps(readValue(node), steps, size, min)
      to([min, max].find((limit) => Math.abs(wanted - limit) < tolerance * step) ?? wanted)
    }
  return {
    increment: by(1),
    decrement: by(-1),
    pageUp: pageStep ? by(1, pageStep) : by(stepsInPage),
    pageDown: pageStep ? by(-1, pageStep) : by(-stepsInPage),
    toMin: () => to(min),
    toMax: () => to(max),
  }
}

/** The arrows that change an item's value, leaving the others to its container. Undefined if it takes all or none. */
export function getValueAxis(item: Item): Orientation | undefined {
  const own = patternOf(item.role, item.description)
  if (own === 'spinbutton') return 'vertical'
  if (own !== 'slider' && own !== 'splitter') return undefined
  const orientation = item.state('orientation')
  // A splitter moves across its own line.
  if (own === 'splitter' && orientation) return perpendicularTo(orientation)
  if (orientation && isTabStop(item)) return undefined
  const around = item.parent?.lineage.filter(({ role, description }) => patternOf(role, description)) ?? []
  const container = around.findLast(({ isGroup }) => !isGroup) ?? around[0]
  if (!container) return undefined
  return (
    orientation ?? (container.description.table ? 'horizontal' : perpendicularTo(orientationOf(container)))
  )
}

export const slider: Pattern = (item, { isRightToLeft }): Bindings => {
  if (item.state('readonly')) return {}
  const { increment, decrement, pageUp, pageDown, toMin, toMax } = getValueCommands(item)
  const axis = getValueAxis(item)
  // A vertical slider is not mirrored, so this undoes the swap of Left and Right.
  const sideways =
    isRightToLeft && orientationOf(item) === 'vertical'
      ? { Left: increment, Right: decrement }
      : { Right: increment, Left: decrement }
  // A scroll bar's value grows downwards.
  const isInverted = item.role === 'scrollbar'
  const upright = isInverted ? { Down: increment, Up: decrement } : { Up: increment, Down: decrement }
  const pages = isInverted ? { PageDown: pageUp, PageUp: pageDown } : { PageUp: pageUp, PageDown: pageDown }
  return {
    ...(axis !== 'vertical' && sideways),
    ...(axis !== 'horizontal' && upright),
    ...pages,
    Home: toMin,
    End: toMax,
  }
}

export const spinbutton: Pattern = (item): Bindings => {
  if (item.state('readonly')) return {}
  const { increment, decrement, pageUp, pageDown, toMin, toMax } = getValueCommands(item)
  return {
    Up: increment,
    Down: decrement,
    PageUp: pageUp,
    PageDown: pageDown,
    // In an editable spin button, Home and End move the caret. GtkSpinButton reaches its limits with these instead.
    'Primary+PageUp': toMax,
    'Primary+PageDown': toMin,
    ...(!item.description.text?.replace && { Home: toMin, End: toMax }),
  }
}

/** For each widget, where each of its splitters was before it collapsed. */
const openPositions = new WeakMap<object, Map<string, number>>()

/** A separator whose value is the size of the pane before it. */
export const splitter: Pattern = (item): Bindings => {
  const { node } = item
  const own = hasAction(item) && { Enter: () => activate(item) }
  if (item.state('readonly') || !node.description.value?.set) return { ...own }
  const { increment, decrement, pageUp, pageDown, toMin, toMax } = getValueCommands(item)
  const widget = node.tree.owner as object
  const positions = openPositions.get(widget) ?? new Map<string, number>()
  openPositions.set(widget, positions)
  const id = JSON.stringify(item.lineage.map(({ key, node }) => key ?? node.place))
  const { min, max } = readRange(node)
  const position = readValue(node)

  const collapse = (): void => {
    if (position > min) positions.set(id, position)
    toMin()
  }
  const restore = (): void => {
    const last = positions.get(id) ?? min
    setValue(node, last > min ? last : min + (max - min) / 2)
  }
  const axis = getValueAxis(item)
  return {
    ...(axis !== 'vertical' && { Right: increment, Left: decrement }),
    ...(axis !== 'horizontal' && { Down: increment, Up: decrement }),
    PageDown: pageUp,
    PageUp: pageDown,
    Home: collapse,
    End: toMax,
    Enter: position > min ? collapse : restore,
    ...own,
  }
}
