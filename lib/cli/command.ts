// What a subcommand declares, and the parsing of its arguments.
import { parseArgs } from 'node:util'
import { messageOf } from '../atspi/errors'
import { show } from '../common/printable'
import { didYouMean } from '../common/suggest'

/** A mistake on the command line. */
export class UsageError extends Error {}

/** An option: the placeholder for its value if it takes one, and what it does. */
export interface Option {
  value?: string
  help: string
}

/** A subcommand. Its options drive both the parser and the help. */
export interface Command {
  summary: string
  usage: string
  options: Record<string, Option>
  examples: [command: string, meaning: string][]
  /** Gives the exit status. */
  run(line: CommandLine): Promise<number>
}

function parseOptions(args: string[], options: Record<string, Option>): Record<string, unknown> {
  const names = Object.keys(options)
  const kinds = names.map((name) => [
    name,
    { type: options[name]?.value ? 'string' : 'boolean', multiple: true },
  ])
  try {
    return parseArgs({ args, options: Object.fromEntries(kinds), strict: true }).values
  } catch (error) {
    // Node quotes the word at fault in its message, and suggests no fix.
    const word = /'([^' ]*)/.exec(messageOf(error))?.[1] ?? ''
    const option = word.startsWith('--') && names.includes(word.slice(2)) ? options[word.slice(2)] : undefined
    if (option)
      throw new UsageError(
        option.value ? `${word} needs a value: ${word} ${option.value}` : `${word} takes no value`,
      )
    const flags = names.map((name) => `--${name}`)
    const fix = word.startsWith('-')
      ? didYouMean(word, flags)
      : '; name an app with --app, or put a command after --'
    throw new UsageError(`${show(word)} is not an option here${fix}`)
  }
}

/** A subcommand's arguments, checked against its options. */
export class CommandLine {
  /** What follows `--`, if that is there. */
  readonly program: string[] | undefined
  private readonly given: Record<string, unknown>

  constructor(args: string[], options: Record<string, Option>) {
    const end = args.indexOf('--')
    this.program = end < 0 ? undefined : args.slice(end + 1)
    this.given = parseOptions(end < 0 ? args : args.slice(0, end), options)
  }

  has(name: string): boolean {
    return name in this.given
  }

  /** The values of an option that may be repeated, or hold several with commas between. */
  list(name: string): string[] {
    return this.all(name).flatMap((value) => value.split(',').map((item) => item.trim()))
  }

  /** An option's last value. */
  text(name: string): string | undefined {
    return this.all(name).at(-1)
  }

  wholeNumber(name: string, min: number, max = 2 ** 31 - 1): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new UsageError(`--${name} is ${show(text)}; it must be a whole number from ${min} to ${max}`)
  }

  /** An option in seconds, as milliseconds. */
  duration(name: string): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= 86_400)
      return Math.ceil(Number(text) * 1000)
    throw new UsageError(
      `--${name} is ${show(text)}; it must be a number of seconds, above 0 and up to 86400`,
    )
  }

  private all(name: string): string[] {
    const values = (this.given[name] ?? []) as string[]
    if (values.includes('')) throw new UsageError(`--${name} needs a value`)
    return values
  }
}
