import { spawnSync } from 'node:child_process'

/**
 * Runs a command with its output on standard error, and throws if it fails.
 * @param {string[]} commandLine
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run([command = '', ...args], options = {}) {
  const result = spawnSync(command, args, { stdio: ['inherit', 2, 2], ...options })
  if (result.status === 0) return
  const captured = `${result.stdout ?? ''}${result.stderr ?? ''}`
  const cause = result.error?.message ?? `exit status ${result.status ?? result.signal}`
  throw new Error(`${captured}${[command, ...args].join(' ')} failed: ${cause}`)
}

/**
 * As `run`, but the output is shown only on failure.
 * @param {string[]} commandLine
 * @returns {void}
 */
export function runQuietly(commandLine) {
  run(commandLine, { stdio: 'pipe', maxBuffer: 2 ** 26 })
}

/**
 * @param {string[]} commandLine
 * @returns {boolean}
 */
export function succeeds([command = '', ...args]) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0
}
