#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { shown } from '../atspi/arguments'
import { messageOf } from '../atspi/errors'
import { printable } from '../common/printable'
import { didYouMean } from '../common/suggest'
import { audit } from './audit'
import { type Command, CommandLine, UsageError } from './command'
import { doctor } from './doctor'
import { events } from './events'
import { commandHelp, overallHelp } from './help'
import { speech } from './speech'
import { print, remark } from './terminal'
import { tree } from './tree'

const commands: Record<string, Command> = { tree, events, audit, speech, doctor }
const errorStatus = 2

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as { version: string })
    .version
}

async function main([name, ...args]: string[]): Promise<number> {
  const isHelp = (word?: string): boolean => word === '--help' || word === '-h'
  if (name === 'help' && args[0]) return main([args[0], '--help'])
  if (name === undefined || name === 'help' || isHelp(name) || name === '--version') {
    print(name === '--version' ? version() : overallHelp(commands))
    return 0
  }
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined
  if (!command)
    throw new UsageError(`${shown(name)} is not a command${didYouMean(name, Object.keys(commands))}`)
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
