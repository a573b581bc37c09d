#!/usr/bin/env node
// The `gtk-access` command: picks the subcommand, prints help, and turns an error into an exit status.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf } from '../atspi/errors'
import { printable, show } from '../common/printable'
import { didYouMean } from '../common/suggest'
import { type Command, CommandLine, UsageError } from './command'
import { print, remark } from './terminal'

// Each is loaded only if it is wanted, so that `tree` starts quickly.
const commands = new Map<string, () => Promise<Command>>([
  ['tree', async () => (await import('./tree.js')).tree],
  ['events', async () => (await import('./events.js')).events],
  ['audit', async () => (await import('./audit.js')).audit],
  ['speech', async () => (await import('./speech.js')).speech],
  ['doctor', async () => (await import('./doctor.js')).doctor],
])
const errorStatus = 2

function version(): string {
  const manifest = readFileSync(join(__dirname, '../../package.json'), 'utf8')
  return (JSON.parse(manifest) as { version: string }).version
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

const examples = (rows: Command['examples']): string =>
  rows.map(([command, meaning]) => `  # ${meaning}\n  ${command}`).join('\n')

/** The help for the whole program. */
async function overallHelp(): Promise<string> {
  const all = await Promise.all([...commands].map(async ([name, load]) => [name, await load()] as const))
  return [
    'See and test an app as a screen reader does.',
    'Usage: gtk-access COMMAND [options]',
    `Commands:\n${columns(all.map(([name, { summary }]) => [name, summary]))}`,
    `Examples:\n${examples(all.flatMap(([, command]) => command.examples.slice(0, 2)))}`,
    'gtk-access COMMAND --help lists its options. The exit status is 2 after any error.',
  ].join('\n\n')
}

/** The help for one subcommand. */
function commandHelp(name: string, command: Command): string {
  const options = Object.entries(command.options).map(([option, { value, help }]): [string, string] => [
    `--${option}${value ? ` ${value}` : ''}`,
    help,
  ])
  return [
    `${command.summary}.`,
    `Usage: gtk-access ${name} ${command.usage}`,
    `Options:\n${columns(options)}`,
    `Examples:\n${examples(command.examples)}`,
  ].join('\n\n')
}

async function main([name, ...args]: string[]): Promise<number> {
  const isHelp = (word?: string): boolean => word === '--help' || word === '-h'
  if (name === 'help' && args[0]) return main([args[0], '--help'])
  if (name === undefined || name === 'help' || isHelp(name) || name === '--version') {
    print(name === '--version' ? version() : await overallHelp())
    return 0
  }
  const command = await commands.get(name)?.()
  if (!command) throw new UsageError(`${show(name)} is not a command${didYouMean(name, commands.keys())}`)
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  if (!own.some(isHelp)) return command.run(new CommandLine(args, command.options))
  print(commandHelp(name, command))
  return 0
}

// A reader such as `head` may close the pipe early, and that is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') remark(`the output cannot be written: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? process.exitCode : errorStatus)
})

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    remark(messageOf(error).split('\n').map(printable).join('\n'))
    if (error instanceof UsageError) process.stderr.write('See gtk-access --help.\n')
    process.exitCode = errorStatus
  },
)
