import { readRange, readStep, readValue, readValueText, setValue } from '../description/value'
import type { Answers } from './answers'

export const value: Answers<'value'> = {
  isFor: (node) => node.description.value,
  properties: {
    CurrentValue: ({ node }) => readValue(node),
    MinimumValue: ({ node }) => readRange(node).min,
    MaximumValue: ({ node }) => readRange(node).max,
    MinimumIncrement: ({ node }) => readStep(node),
    Text: ({ node }) => readValueText(node, readValue(node)) ?? '',
  },
  setters: { CurrentValue: ({ node }, wanted: number) => setValue(node, wanted) },
  methods: {},
}
