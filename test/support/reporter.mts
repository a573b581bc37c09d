// Prints each test that was retried. For .ci/run, also appends those and the failures to a file.
import { appendFileSync } from 'node:fs'
import type { Reporter, TestModule } from 'vitest/node'

/** One line, since a failure of Orca's has a whole transcript after its first. */
const brief = ({ message }: { message: string }) => message.split('\n')[0].slice(0, 200)

function linesFor(file: TestModule): string[] {
  const place = `[${file.project.name}] ${file.relativeModuleId}`
  const lines = [file, ...file.children.allSuites()]
    .flatMap((suite) => suite.errors())
    .map((error) => `FAILED ${place}: ${brief(error)}`)
  for (const test of file.children.allTests()) {
    const { state, errors = [] } = test.result()
    const name = `${place} > ${test.fullName}`
    const retries = test.diagnostic()?.retryCount ?? 0
    if (retries > 0) {
      const { retryCause = 'not given' } = test.meta() as { retryCause?: string }
      const failures = state === 'failed' ? errors.slice(0, -1) : errors
      lines.push(
        `RETRIED ${name}`,
        `  cause: ${retryCause}`,
        ...failures.map((each) => `  after: ${brief(each)}`),
      )
    }
    if (state === 'failed') lines.push(`FAILED ${name}: ${brief(errors[errors.length - 1])}`)
  }
  return lines
}

export default class Summary implements Reporter {
  onTestRunEnd(files: readonly TestModule[], unhandled: readonly { message: string }[]) {
    const lines = [
      ...files.flatMap(linesFor),
      ...unhandled.map((error) => `FAILED outside a test: ${brief(error)}`),
    ]
    const text = (some: string[]) => some.map((line) => `${line}\n`).join('')
    // The default reporter has just printed the failures in full.
    process.stdout.write(text(lines.filter((line) => !line.startsWith('FAILED'))))
    if (process.env.GTK_ACCESS_TEST_SUMMARY) appendFileSync(process.env.GTK_ACCESS_TEST_SUMMARY, text(lines))
  }
}
