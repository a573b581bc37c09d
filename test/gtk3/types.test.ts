import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { projectRoot } from '../support/app'

test('descriptions and subclasses are checked by the compiler, on widgets that generate-types typed', () => {
  const options = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'node16',
    '--types',
    'node',
  ]
  const { status, stdout } = spawnSync('npx', ['tsc', ...options, join(__dirname, 'fixtures/types.ts')], {
    cwd: projectRoot,
    encoding: 'utf8',
  })
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
})
