// Hands several results to C through shared memory, which is quicker than the addon's reading of an array.
import { addon } from './addon'
import type { Signature } from './signature'

type Run<This> = (this: This, ...inputs: unknown[]) => unknown

const numbers = new Float64Array(16)
addon.shareNumbers(numbers)

/** The types of the result, unless it is void, and of each out parameter. */
function outputsOf(signature: Signature): string[] {
  const [result = '', ...parameters] = signature.split(/\s*[(,)]\s*/)
  const outputs = [result, ...parameters.filter((parameter) => /^(in)?out /.test(parameter))]
  return outputs.map((output) => output.replace(/^.* |=.*$/g, '')).filter((type) => type !== 'void')
}

/** Wraps the function of a closure. Whatever is amiss goes the usual way, where the addon says what. */
export function sharingOutputs<This>(signature: Signature, run: Run<This>): Run<This> {
  const types = outputsOf(signature)
  const [stringAt, count] = [types.indexOf('string'), types.length]
  const isInt = types.map((type) => type === 'int')
  if (count < 2 || types.some((type, at) => at !== stringAt && type !== 'int' && type !== 'double'))
    return run
  return function (...inputs) {
    const outputs = run.apply(this, inputs)
    if (!Array.isArray(outputs) || outputs.length !== count) return outputs
    for (let at = 0; at < count; at++) {
      if (at === stringAt) continue
      const output: unknown = outputs[at]
      if (typeof output !== 'number' || (isInt[at] ? (output | 0) !== output : Number.isNaN(output)))
        return outputs as unknown
      numbers[at + 1] = output
    }
    const text: unknown = stringAt < 0 ? null : outputs[stringAt]
    numbers[0] = 1
    return text
  }
}
