import type { Rule } from '../rule'

/** A number that its own range rules out, which a screen reader speaks as a senseless percentage. */
export const valueOutOfRange: Rule = async (node, { putAway }) => {
  if (!node.interfaces.includes('value') || putAway.has(node)) return undefined
  const [value, { min, max }] = await Promise.all([
    node.accessible.value.get(),
    node.accessible.value.range(),
  ])
  // AT-SPI shows the lack of a range as 0 to 0. Only a slider has to have one.
  if (min === 0 && max === 0 && node.role !== 'slider') return undefined
  if (min > max) return `Its minimum, ${min}, is above its maximum, ${max}. Swap or correct them.`
  const slack = (Math.abs(max - min) || 1) * 1e-9
  if (value >= min - slack && value <= max + slack) return undefined
  return `Its value, ${value}, is outside its range of ${min} to ${max}. Clamp the value, or widen min and max to match.`
}
