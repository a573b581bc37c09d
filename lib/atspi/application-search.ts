import { printable, quoted } from '../common/printable'
import { didYouMean } from '../common/suggest'
import { idOf, type Reference } from '../protocol/reference'
import { type Application, describeApplication } from './application'
import { checkOptions, wholeNumber } from './arguments'
import { AtspiError } from './errors'
import { poll } from './poll'
import type { Remote } from './remote'

/** Picks out an app: by its exact name, by its process's id, or by a test. */
export type ApplicationQuery = string | { pid: number } | ((application: Application) => boolean)

// How long to wait for every app's name before settling for those that have answered.
const patience = 500

/** A query as a test. */
function toTest(query: ApplicationQuery): (application: Application) => boolean {
  if (typeof query === 'function') return query
  if (typeof query === 'string') return ({ name }) => name === query
  checkOptions('waitForApplication', query, ['pid'])
  const wanted = wholeNumber('pid', query.pid, 1)
  return ({ pid }) => pid === wanted
}

const label = ({ name, pid }: Application): string => `${quoted(name)} (pid ${pid})`

/** The error for a query that several apps answer to. */
function ambiguityError(matches: Application[]): AtspiError {
  return new AtspiError(
    'no-app',
    `Several apps match: ${matches.map(label).join(', ')}; choose one by its pid`,
  )
}

/** The error for a query that no answering app matched. */
function absenceError(query: ApplicationQuery, present: Application[], timeout: number): AtspiError {
  const frozen = present.filter((application) => !application.isResponding)
  const culprit = frozen.find(toTest(query))
  if (culprit)
    return new AtspiError(
      'timeout',
      `The app ${label(culprit)} is on the bus but does not answer; it is frozen or busy`,
    )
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
 * Waits for the one app that matches. Each is asked on its own, so that a frozen one does not hide another.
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
    if (matches.length > 1) throw ambiguityError(matches)
    return matches[0]
  }
  const found = await poll(
    async () => {
      roots = await listRoots()
      for (const root of roots) if (!unanswered.has(idOf(root))) unanswered.set(idOf(root), ask(root))
      await settledWithin(unanswered.values(), patience)
      return match()
    },
    timeout,
    20,
  )
  if (found) return found
  // An app that has never answered is either slow or frozen, and the error should say which.
  await Promise.allSettled([...unanswered].flatMap(([id, answer]) => (answers.has(id) ? [] : [answer])))
  const late = match()
  if (late) return late
  throw absenceError(query, present(), timeout)
}
