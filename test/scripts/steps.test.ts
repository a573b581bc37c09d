// The summary that .ci/run ends with.
import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { projectRoot } from '../support/programs'

function runSteps(steps: string) {
  const script = `set -euo pipefail; source scripts/steps.sh; ${steps}; finish`
  const { status, stdout } = spawnSync('bash', ['-c', script], { cwd: projectRoot, encoding: 'utf8' })
  const [output, summary] = stdout.split('=== Summary\n')
  return {
    status,
    output,
    summary: summary
      .replace(/ +\d+ s\b/g, ' N s')
      .trimEnd()
      .split('\n'),
  }
}

test('steps go on after a failure, and the summary has each failed step and test, and each retry', () => {
  const vitest = 'node node_modules/vitest/vitest.mjs run -c test/scripts/fixtures/planted.config.mts'
  const { status, output, summary } = runSteps(`step ${vitest}; step true`)
  const file = '[planted] test/scripts/fixtures/planted.ts'
  const retry = [
    `RETRIED ${file} > passes at the second try`,
    '  cause: The kettle is slow',
    '  after: The tea is cold',
  ]
  expect(output).toContain(retry.join('\n'))
  expect(summary).toEqual([
    `FAILED N s  ${vitest}`,
    `    FAILED ${file}: There is no cup`,
    ...retry.map((line) => `    ${line}`),
    `    FAILED ${file} > fails for another reason: There is no tea`,
    'ok N s  true',
    'Failed steps: 1. Time: N s.',
  ])
  expect(status).toBe(1)
})

test('steps that all pass end in success', () => {
  expect(runSteps('step true')).toMatchObject({
    status: 0,
    summary: ['ok N s  true', 'Failed steps: 0. Time: N s.'],
  })
})
