import { readFileSync } from 'node:fs'
import type { Accessible } from './accessible'
import { AtspiError, optional } from './errors'
import { quoted } from '../common/printable'
import type { Remote } from './remote'
import { toolkitNameOf } from './toolkits'

/** An app on the bus. */
export interface Application {
  /** The name that it gives itself. For one that does not answer, the name of its process. */
  readonly name: string
  /** Its process's id. */
  readonly pid: number
  /** Its toolkit, such as `gtk` (GTK 3) or `GTK` (GTK 4), or an empty string. */
  readonly toolkit: string
  /** Its toolkit's version, or an empty string. */
  readonly toolkitVersion: string
  /** Whether it answered in time. */
  readonly isResponding: boolean
  /** Its top node, whose children are its windows. */
  readonly root: Accessible
}

function processName(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/comm`, 'utf8').trim()
  } catch {
    return ''
  }
}

/**
 * Reads what an app says of itself. Gives `undefined` if it has just quit.
 * @internal
 */
export async function describeApplication(remote: Remote): Promise<Application | undefined> {
  const { bus, reference } = remote
  const root = remote.node(reference)
  if (!root) return undefined
  let pid = 0
  try {
    pid = await bus.askDaemon('GetConnectionUnixProcessID', reference[0], 'u')
    const about = remote.as('application')
    const answers = [root.name(), toolkitNameOf(remote), about.get('Version', 's')]
    const [name = '', toolkit = '', toolkitVersion = ''] = await Promise.all(answers.map(optional))
    bus.peerNames.set(reference[0], `The app ${quoted(name)}`)
    return { name, pid, toolkit, toolkitVersion, isResponding: true, root }
  } catch (error) {
    if (!(error instanceof AtspiError) || error.code === 'no-bus') throw error
    if (error.code !== 'timeout') return undefined
    return { name: processName(pid), pid, toolkit: '', toolkitVersion: '', isResponding: false, root }
  }
}
