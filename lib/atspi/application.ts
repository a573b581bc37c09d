// The apps on the bus: reading what each says of itself, and waiting for one to appear.
import { readFileSync } from 'node:fs'
import { printable, quoted } from '../common/printable'
import { checkOptions, wholeNumber } from '../common/rules'
import { didYouMean } from '../common/suggest'
import { idOf, type Reference } from '../protocol/reference'
import type { Accessible } from './accessible'
import { poll } from './async'
import { AtspiError, optional } from './errors'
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
    pid = await bus.askDaemon('GetConnectionUnixProcessID', 'u', 's', reference[0])
    const about = remote.as('application')
    const answers = [root.name(), toolkitNameOf(remote), about.get('Version', 's')]
    const [name = '', toolkit = '', toolkitVersion = ''] = await Promise.all(answers.map(optional))
    bus.labels.set(reference[0], `The app ${quoted(name)}`)
    return { name, pid, toolkit, toolkitVersion, isResponding: true, root }
  } catch (error) {
    if (!(error instanceof AtspiError) || error.code === 'no-bus') throw error
    if (error.code !== 'timeout') return undefined
    return { name: processName(pid), pid, toolkit: '', toolkitVersion: '', isResponding: false, root }
  }
}

/** Picks out an app: by its exact name, by its process's id, or by a test. */
export type ApplicationQuery = string | { pid: number } | ((application: Application) => boolean)

// How long to wait for every app's name before settling for those that have answered.
const patience = 500

/** Turns any form of query into a predicate. */
function toTest(query: ApplicationQuery): (application: Application) => boolean {
  if (typeof query === 'function') return query
  if (typeof query === 'string') return ({ name }) => name === query
  checkOptions('waitForApplication', query, ['pid'])
  const wanted = wholeNumber('pid', query.pid, 1)
  return ({ pid }) => pid === wanted
}

const label = ({ name, pid }: Application): string => `${quoted(name)} (pid ${pid})`

/** The error for a query that no answering app matched. */
function absenceError(query: ApplicationQuery, present: Application[], timeout: number): AtspiError {
  const frozen = present.filter((application) => !application.isResponding)
  const culprit = frozen.find(toTest(query))
  const silence = 'is on the bus but does not answer; it is frozen or busy'
  if (culprit) return new AtspiError('timeout', `The app ${label(culprit)} ${silence}`)
  const names = present.filter((application) => application.isResponding).map(({ name }) => name)
  const wanted =
    typeof query === 'string'
      ? `named ${quoted(query)}`
      : typeof query === 'object'
        ? `with pid ${query.pid}`
        : 'that matches'
  const lines = [
    `No app ${wanted} registered on the accessibility bus within ${timeout} ms${typeof query === 'string' ? printable(didYouMean(query, names)) : ''}`,
    names.length > 0 ? `On the bus: ${names.map(quoted).join(', ')}` : 'No app on the bus answers.',
    ...(frozen.length > 0
      ? [`Frozen or busy, so their names are unknown: ${frozen.map(label).join(', ')}`]
      : []),
    'If it is running, start it without NO_AT_BRIDGE=1 and GTK_A11Y=none.',
  ]
  return new AtspiError('no-app', lines.join('\n'))
}

function settledWithin(work: Iterable<Promise<unknown>>, timeout: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, timeout)
    void Promise.allSettled(work).then(() => resolve(clearTimeout(timer)))
  })
}

/**
 * Waits for the one app that matches. Each app is asked separately, so that a frozen one does not hide another.
 * @internal
 */
export async function findApplication(
  query: ApplicationQuery,
  timeout: number,
  listRoots: () => Promise<Reference[]>,
  registry: Remote,
): Promise<Application> {
  const isWanted = toTest(query)
  const unanswered = new Map<string, Promise<unknown>>()
  const answers = new Map<string, Application | undefined>()
  let roots: Reference[] = []
  const ask = (root: Reference): Promise<unknown> =>
    describeApplication(registry.at(root))
      .then((application) => answers.set(idOf(root), application))
      .finally(() => unanswered.delete(idOf(root)))
  const present = (): Application[] => roots.flatMap((root) => answers.get(idOf(root)) ?? [])
  const match = (): Application | undefined => {
    const matches = present().filter((application) => application.isResponding && isWanted(application))
    if (matches.length <= 1) return matches[0]
    throw new AtspiError(
      'no-app',
      `Several apps match: ${matches.map(label).join(', ')}; choose one by its pid`,
    )
  }
  const attempt = async (): Promise<Application | undefined> => {
    roots = await listRoots()
    for (const root of roots) if (!unanswered.has(idOf(root))) unanswered.set(idOf(root), ask(root))
    await settledWithin(unanswered.values(), patience)
    return match()
  }
  const found = await poll(attempt, timeout, 20)
  if (found) return found
  // An app that has never answered is either slow or frozen. This waits to learn which, for the error's sake.
  await Promise.allSettled([...unanswered].flatMap(([id, answer]) => (answers.has(id) ? [] : [answer])))
  const late = match()
  if (late) return late
  throw absenceError(query, present(), timeout)
}
