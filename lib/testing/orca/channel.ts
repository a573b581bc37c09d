import { checkOptions, milliseconds } from '../../atspi/arguments'
import { poll } from '../../atspi/poll'
import { printable, quoted } from '../../common/printable'
import { checkWords, isHeard } from './wording'

/** Orca's speech or its braille, and how far into that a test has got. */
export class OrcaChannel {
  private passed = 0

  constructor(
    private readonly method: string,
    private readonly verb: string,
    private readonly pastTense: string,
    readonly read: () => readonly string[],
    private readonly howOrcaEnded: () => string | undefined,
    private readonly timeout: number,
  ) {}

  async waitFor(expected: string | RegExp, options: { timeout?: number } = {}): Promise<string> {
    checkWords(this.method, expected)
    checkOptions(this.method, options, ['timeout'])
    const { timeout = this.timeout } = options
    const find = (): number =>
      this.read().findIndex((item, at) => at >= this.passed && isHeard(item, expected))
    await poll(() => (find() >= 0 ? true : this.howOrcaEnded()), milliseconds(timeout))
    const index = find()
    if (index >= 0) {
      this.passed = index + 1
      return this.read()[index] ?? ''
    }
    const wanted = typeof expected === 'string' ? quoted(expected) : printable(String(expected))
    const when = this.howOrcaEnded() ? `before it ${this.howOrcaEnded()}` : `within ${timeout} ms`
    const lines = this.read().map(
      (item, at) => `  ${quoted(item)}${at < this.passed ? ' (already passed)' : ''}`,
    )
    throw new Error(
      `Orca did not ${this.verb} ${wanted} ${when}. It ${this.pastTense}:\n${lines.join('\n') || '  nothing'}`,
    )
  }

  skip(): void {
    this.passed = this.read().length
  }
}
