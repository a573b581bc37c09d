import { printableJson, quoted } from '../common/printable'
import { knownWord } from '../common/rules'
import { describeFindings, ruleNames, runAudit } from '../testing/audit/audit'
import { describeCut, pathOf } from '../testing/tree-text'
import { type Command, UsageError } from './command'
import { hasTarget, launchOptions, targetOptions, withTarget } from './target'
import { colours, print, remark } from './terminal'

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** `gtk-access audit`: prints the findings of an audit. */
export const audit: Command = {
  summary: "Find what would stop a screen reader's user; exit 1 if there is any",
  usage: '[options] (--app NAME | --pid PID | -- COMMAND...)',
  options: {
    ...targetOptions,
    ...launchOptions,
    json: { help: 'print a list of { rule, role, name, path, message }' },
    screenshot: { value: 'FILE', help: 'write a PNG of the window, with the findings outlined and numbered' },
    ignore: { value: 'RULE,...', help: 'leave out these rules' },
    'press-tab': {
      help: 'also press Tab round the window, to find controls that it skips (needs -- COMMAND)',
    },
  },
  examples: [
    ['gtk-access audit --app gedit', 'audit a running app'],
    ['gtk-access audit --screenshot faults.png -- node mixer.js', 'launch privately, and picture the faults'],
    ['gtk-access audit --json --ignore missing-name -- ./my-app', 'for a script'],
  ],
  async run(line) {
    if (!hasTarget(line))
      throw new UsageError(
        'name an app with --app, or put a command after --; gtk-access tree lists the apps',
      )
    if (line.has('press-tab') && !line.program)
      throw new UsageError('--press-tab would type on your own desktop; put a command after -- to use it')
    const ignore = line.list('ignore').map((rule) => knownWord('rule', rule, ruleNames))
    const options = { ignore, screenshot: line.text('screenshot'), pressTab: line.has('press-tab') }
    const { findings, tree } = await withTarget(line, (application, session) =>
      runAudit(application, options, session),
    )
    const nodes = tree.flatten()
    for (const node of nodes) {
      if (node.cut && ignore.includes('unread-children'))
        remark(`only partly audited: ${pathOf(node)} ${describeCut(node.cut, node.children.length)}`)
    }
    const total = `${findings.length === 0 ? 'No findings' : counted(findings.length, 'finding')} in ${counted(nodes.length, 'node')} of ${quoted(tree.name)}.`
    if (line.has('json')) print(printableJson(findings, 2))
    else print(findings.length === 0 ? total : `${describeFindings(findings, colours)}\n\n${total}`)
    return findings.length > 0 ? 1 : 0
  },
}
