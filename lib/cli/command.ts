import { parseArgs } from 'node:util'
import { shown } from '../atspi/arguments'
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

/** A subcommand's arguments, checked against its options. */
export class CommandLine {
  /** What follows `--`, if that is there. */
  readonly program: string[] | undefined
  private readonly given = new Map<string, string[]>()

  constructor(args: string[], options: Record<string, Option>) {
    const end = args.indexOf('--')
    this.program = end < 0 ? undefined : args.slice(end + 1)
    const kinds = Object.entries(options).map(([name, { value }]) => [
      name,
      { type: value ? 'string' : 'boolean' },
    ])
    const { tokens } = parseArgs({
      args: end < 0 ? args : args.slice(0, end),
      options: Object.fromEntries(kinds),
      strict: false,
      tokens: true,
    })
    for (const token of tokens) {
      if (token.kind === 'positional')
        throw new UsageError(
          `${shown(token.value)} is not an option; name an app with --app, or put a command after --`,
        )
      if (token.kind !== 'option') continue
      const { name, rawName, value, inlineValue } = token
      const option = Object.hasOwn(options, name) ? options[name] : undefined
      const known = Object.keys(options).map((each) => `--${each}`)
      if (!option)
        throw new UsageError(`${shown(rawName)} is not an option here${didYouMean(rawName, known)}`)
      if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`)
      if (option.value && (!value || (!inlineValue && value.startsWith('--'))))
        throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`)
      this.given.set(name, [...this.all(name), value ?? ''])
    }
  }

  has(name: string): boolean {
    return this.given.has(name)
  }

  all(name: string): string[] {
    return this.given.get(name) ?? []
  }

  /** The values of an option that may be repeated, or hold several with commas between. */
  list(name: string): string[] {
    return this.all(name)
      .flatMap((value) => value.split(','))
      .map((value) => value.trim())
  }

  text(name: string): string | undefined {
    return this.all(name).at(-1)
  }

  wholeNumber(name: string, min: number, max = 2 ** 31 - 1): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new UsageError(`--${name} is ${shown(text)}; it must be a whole number from ${min} to ${max}`)
  }

  /** An option in seconds, as milliseconds. */
  duration(name: string): number | undefined {
    const text = this.text(name)
    if (text === undefined) return undefined
    if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= 86_400)
      return Math.ceil(Number(text) * 1000)
    throw new UsageError(
      `--${name} is ${shown(text)}; it must be a number of seconds, above 0 and up to 86400`,
    )
  }
}
