import { printable, printableJson } from '../common/printable'
import { type Check, runChecks } from './checks'
import { type Command, UsageError } from './command'
import { palette, print } from './terminal'

function describeCheck({ name, status, detail, cure }: Check): string {
  const colours = palette()
  const mark = (status === 'ok' ? colours.role : colours.cut)(status.padEnd(8))
  return `${mark}${colours.name(name)}: ${printable(detail)}${cure ? `\n        ${printable(cure)}` : ''}`
}

/** `gtk-access doctor` */
export const doctor: Command = {
  summary: 'Say what is missing on this machine, and the cure; exit 1 if anything needed is',
  usage: '[options]',
  options: { json: { help: 'print a list of { name, status, detail, cure }' } },
  examples: [['gtk-access doctor', 'check this machine']],
  async run(line) {
    if (line.program) throw new UsageError('doctor takes no command')
    const checks = await runChecks()
    const missing = checks.filter(({ status }) => status === 'missing').length
    const verdict =
      missing > 0
        ? `${missing} needed ${missing === 1 ? 'thing is' : 'things are'} missing.`
        : 'Everything needed is here.'
    print(
      line.has('json') ? printableJson(checks, 2) : `${checks.map(describeCheck).join('\n')}\n\n${verdict}`,
    )
    return missing > 0 ? 1 : 0
  },
}
