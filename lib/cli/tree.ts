import type { Application } from '../atspi/application'
import { printable, printableJson, quoted } from '../common/printable'
import { treeLines } from '../testing/tree-text'
import type { Command, CommandLine } from './command'
import { hasTarget, launchOptions, targetOptions, withClient, withTarget } from './target'
import { colours, print, remark } from './terminal'

function describeApp({ name, pid, toolkit, toolkitVersion, isResponding }: Application): string {
  const about = isResponding ? printable(`${toolkit} ${toolkitVersion}`.trim()) : colours.cut('not answering')
  return `${colours.name(quoted(name))}  ${colours.states(`pid ${pid}`)}  ${about}`.trimEnd()
}

async function listApps(line: CommandLine): Promise<void> {
  const applications = await withClient(line, (client) => client.applications())
  const withoutRoot = (app: Application): object => ({ ...app, root: undefined })
  if (line.has('json')) print(printableJson(applications.map(withoutRoot), 2))
  else if (applications.length > 0) print(applications.map(describeApp).join('\n'))
  else
    remark(
      'no app is on the accessibility bus; start one, or launch it privately with: gtk-access tree -- COMMAND',
    )
}

/** `gtk-access tree`: prints an app's tree, or lists the apps. */
export const tree: Command = {
  summary: "Print an app's accessible tree, or list the apps",
  usage: '[options] [--app NAME | --pid PID | -- COMMAND...]',
  options: {
    ...targetOptions,
    ...launchOptions,
    json: { help: 'print { role, name, states, children }, nested' },
    depth: { value: 'N', help: 'stop N levels below the application' },
    'max-children': { value: 'N', help: 'read at most N children of any one node' },
    'no-bulk': { help: 'read node by node: slower, but it never makes the app list all that it has' },
  },
  examples: [
    ['gtk-access tree', 'list the apps on your desktop'],
    ['gtk-access tree --app gedit --depth 3', "the top of one app's tree"],
    ['gtk-access tree --json -- node mixer.js', 'launch an app privately, and print JSON'],
  ],
  async run(line) {
    const options = {
      depth: line.wholeNumber('depth', 0, 500),
      maxChildren: line.wholeNumber('max-children', 0),
      bulk: !line.has('no-bulk'),
    }
    if (!hasTarget(line)) await listApps(line)
    else {
      const root = await withTarget(line, (application) => application.root.snapshot(options))
      print(
        line.has('json')
          ? printableJson(root, process.stdout.isTTY ? 2 : undefined)
          : treeLines(root, colours).join('\n'),
      )
    }
    return 0
  },
}
