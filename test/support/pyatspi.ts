import { execSync } from 'node:child_process'
import { join } from 'node:path'
import { createInterface } from 'node:readline'

// pyatspi belongs to the system's Python, which may not be the first on PATH.
export const systemPython = execSync('command -pv python3', { encoding: 'utf8' }).trim()

/**
 * Starts pyatspi in a process of its own. The result is a template tag that runs Python there and gives the
 * last expression's value; interpolations arrive as data. pyatspi-client.py defines the helpers.
 */
export async function startPyatspi(desktop) {
  const child = desktop.spawn(systemPython, [join(__dirname, 'pyatspi-client.py')], { stdio: 'pipe' })
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  let stderr = ''
  child.stderr.on('data', (bytes) => (stderr += bytes))

  async function py(strings, ...values) {
    const literals = values.map((value) => `json.loads(${JSON.stringify(JSON.stringify(value))})`)
    child.stdin.write(`${JSON.stringify(String.raw(strings, ...literals))}\n`)
    const { value: line } = await replies.next()
    const reply = line ? JSON.parse(line) : { error: `pyatspi ended:\n${stderr}` }
    if (reply.error) throw new Error(reply.error)
    return reply.value
  }

  await py`None`
  return py
}
