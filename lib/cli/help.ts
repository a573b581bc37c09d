import type { Command } from './command'

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

const examples = (rows: Command['examples']): string =>
  rows.map(([command, meaning]) => `  # ${meaning}\n  ${command}`).join('\n')

/** The help for the whole program. */
export function overallHelp(commands: Record<string, Command>): string {
  const all = Object.entries(commands)
  return [
    'See and test an app as a screen reader does.',
    'Usage: gtk-access COMMAND [options]',
    `Commands:\n${columns(all.map(([name, { summary }]) => [name, summary]))}`,
    `Examples:\n${examples(all.flatMap(([, command]) => command.examples.slice(0, 2)))}`,
    'gtk-access COMMAND --help lists its options. The exit status is 2 after any error.',
  ].join('\n\n')
}

/** The help for one subcommand. */
export function commandHelp(name: string, command: Command): string {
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
