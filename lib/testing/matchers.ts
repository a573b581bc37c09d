// The matchers that `gtk-access/testing/vitest` adds to `expect`.
import type { Application } from '../atspi/application'
import { filterPipelined, poll } from '../atspi/async'
import { messageOf, optional } from '../atspi/errors'
import type { SnapshotNode } from '../atspi/snapshot-node'
import { allStates, type State } from '../atspi/vocabulary'
import { quoted, show } from '../common/printable'
import { checkOptions, knownWord, milliseconds, plainString, wholeNumber } from '../common/rules'
import type { Role } from '../description/schema/roles'
import { type AuditOptions, describeFindings } from './audit/audit'
import { App } from './desktop/app'
import { type CountOptions, Locator, type WaitOptions } from './locators/locator'
import { spokenName } from './locators/naming'
import {
  asWritten,
  checkMatch,
  checkRole,
  excerpt,
  isMatch,
  statesOf,
  type TextMatch,
} from './locators/queries'
import { countPhrase, describeResult, NotYet, type SearchResult, type Watch } from './locators/search'
import { isDisabled, isShown } from './locators/visibility'
import { noBraille, type Orca } from './orca/orca'
import { checkWords, isHeard } from './orca/wording'

/** The matchers that `gtk-access/testing/vitest` adds. All are awaited, and wait for the app, also after `.not`. */
export interface AccessibilityMatchers {
  /** At least one node matches the locator. */
  toBePresent(options?: WaitOptions & CountOptions): Promise<void>
  /** At least one node that matches the locator is shown. */
  toBeVisible(options?: WaitOptions & CountOptions): Promise<void>
  /** Exactly this many nodes match the locator. */
  toHaveCount(count: number, options?: WaitOptions & CountOptions): Promise<void>
  /** The node has the keyboard focus. */
  toBeFocused(options?: WaitOptions): Promise<void>
  /** The node is `checked` or, as GTK 4 has it for a toggle button, `pressed`. A mixed one is not. A label is an error. */
  toBeChecked(options?: WaitOptions): Promise<void>
  /** The node, or one that it is in, is disabled. */
  toBeDisabled(options?: WaitOptions): Promise<void>
  /** The node has this state, or all of these. */
  toHaveState(states: State | readonly State[], options?: WaitOptions): Promise<void>
  /** The node has this role. */
  toHaveRole(role: Role, options?: WaitOptions): Promise<void>
  /** A screen reader calls the node this. */
  toHaveAccessibleName(name: TextMatch, options?: WaitOptions): Promise<void>
  /** The node has this description. */
  toHaveAccessibleDescription(description: TextMatch, options?: WaitOptions): Promise<void>
  /** The node's value is this number. */
  toHaveValue(value: number, options?: WaitOptions): Promise<void>
  /** The node's text is exactly this string, white space included, or matches this pattern. */
  toHaveText(text: TextMatch, options?: WaitOptions): Promise<void>
  /** The outline of an app or a locator is this one, whatever its indentation as a whole. */
  toMatchTree(outline: string, options?: WaitOptions): Promise<void>
  /** The app's audit finds nothing. It audits once. */
  toPassAudit(options?: AuditOptions): Promise<void>
  /** Orca, or an app's Orca, says this: see `Orca.waitForSpeech`. After `.not`, it is quiet and has never said it. */
  toHaveSpoken(speech: TextMatch, options?: WaitOptions): Promise<void>
  /** As `toHaveSpoken`, for what Orca puts on the braille line. */
  toHaveBrailled(braille: TextMatch, options?: WaitOptions): Promise<void>
}

interface Context {
  isNot?: boolean
}

interface MatcherResult {
  pass: boolean
  message(): string
  actual?: unknown
  expected?: unknown
}

interface Verdict {
  pass: boolean
  found: string
}

type Reading = Verdict | NotYet

function asLocator(received: unknown): Locator {
  if (received instanceof Locator) return received
  throw new TypeError(
    `This matcher needs a locator, such as app.getByRole('button'), and was given ${show(received)}`,
  )
}

/**
 * Waits until a reading agrees with the assertion. If nothing can be read, the assertion fails, with or without `.not`.
 */
async function check(
  context: Context,
  received: unknown,
  wanted: string,
  watch: Watch,
  read: (result: SearchResult, locator: Locator) => Promise<Reading>,
): Promise<MatcherResult> {
  const locator = asLocator(received)
  const isNot = Boolean(context.isNot)
  const { outcome, result } = await locator.search.watch(async (result) => {
    const reading = await read(result, locator)
    if (reading instanceof NotYet) return reading
    return reading.pass !== isNot || new NotYet(reading.found)
  }, watch)
  if (!(outcome instanceof NotYet)) return { pass: !isNot, message: () => '' }
  const message = `Expected ${locator} ${isNot ? 'not ' : ''}to ${wanted}, but it ${outcome.reason}${await describeResult(result)}`
  return { pass: isNot, message: () => message }
}

function checkNode(
  context: Context,
  received: unknown,
  wanted: string,
  options: WaitOptions | undefined,
  read: (node: SnapshotNode, locator: Locator) => Promise<Reading> | Reading,
): Promise<MatcherResult> {
  checkOptions('the matcher', options ?? {}, ['timeout'])
  return check(context, received, wanted, options ?? {}, async (result, locator) => {
    const node = await locator.search.single(result)
    return node ? read(node, locator) : new NotYet(countPhrase(result))
  })
}

function counting(options: WaitOptions & CountOptions = {}, needsAll: Watch['needsAll']): Watch {
  checkOptions('the matcher', options, ['timeout', 'partial'])
  return { ...options, needsAll }
}

const byStates = (node: SnapshotNode, pass: boolean): Verdict => ({
  pass,
  found: `has the states [${node.states.join(', ')}]`,
})
const byCount = ({ matches, unread }: SearchResult, pass: boolean): Reading => ({
  pass,
  found: `found ${matches.length}${unread.length > 0 ? ' in what was read' : ''}`,
})

// prettier-ignore
const checkableRoles: readonly Role[] = [
  'checkbox', 'radio', 'switch', 'toggle-button', 'menuitemcheckbox', 'menuitemradio',
]
const checkableStates: readonly State[] = ['checkable', 'checked', 'pressed', 'mixed']

async function isCheckable(node: SnapshotNode, { toolkit, toolkitVersion }: Application): Promise<boolean> {
  if (checkableRoles.includes(node.role) || node.states.some((state) => checkableStates.includes(state)))
    return true
  // Before GTK 4.10, a toggle button that is not pressed looks like any other button.
  if (node.role === 'button') return toolkit === 'GTK' && /^4\.\d\./.test(toolkitVersion)
  // A tree view's check box is a cell with this action.
  const actions = node.interfaces.includes('action') ? await optional(node.accessible.action.list()) : []
  return actions?.some(({ name }) => name === 'toggle') ?? false
}

const orcaChannels = {
  toHaveSpoken: { wait: 'waitForSpeech', all: 'transcript', verb: 'say', pastTense: 'said' },
  toHaveBrailled: { wait: 'waitForBraille', all: 'braille', verb: 'braille', pastTense: 'brailled' },
} as const

async function checkOrca(
  { isNot }: Context,
  received: unknown,
  matcher: keyof typeof orcaChannels,
  expected: TextMatch,
  options: WaitOptions | undefined,
): Promise<MatcherResult> {
  const { wait, all, verb, pastTense } = orcaChannels[matcher]
  const orca = received instanceof App ? received.orca : (received as Orca | undefined)
  if (typeof orca?.[wait] !== 'function')
    throw new TypeError(`${matcher} needs an app or an Orca, and was given ${show(received)}`)
  checkWords(matcher, expected)
  checkOptions(matcher, options ?? {}, ['timeout'])
  if (!isNot) {
    const failure = await orca[wait](expected, options).then(() => '', messageOf)
    return { pass: !failure, message: () => failure }
  }
  if (all === 'braille' && !orca.givesBraille) throw new Error(noBraille)
  const find = (): string | undefined => orca[all].find((item) => isHeard(item, expected))
  if (find() === undefined) await orca.waitForQuiet(options)
  const found = find()
  return {
    pass: found !== undefined,
    message: () =>
      `Expected Orca not to ${verb} ${asWritten(expected)}, but it ${pastTense} ${quoted(excerpt(found ?? ''))}`,
  }
}

function dedented(text: string): string {
  const lines = text
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .filter(Boolean)
  const indent = Math.min(...lines.map((line) => line.length - line.trimStart().length))
  return lines.map((line) => line.slice(indent)).join('\n')
}

type Implementations = {
  [Name in keyof AccessibilityMatchers]: (
    this: Context,
    received: unknown,
    ...args: Parameters<AccessibilityMatchers[Name]>
  ) => Promise<MatcherResult>
}

/**
 * The matchers, in the form that `expect.extend` takes.
 * @internal
 */
export const matchers: Implementations = {
  async toBePresent(received, options) {
    const watch = counting(options, ({ matches }) => Boolean(this.isNot) && matches.length === 0)
    return check(this, received, 'be present', watch, async (result) =>
      byCount(result, result.matches.length > 0),
    )
  },
  async toBeVisible(received, options) {
    const { application } = asLocator(received).search.session
    const countShown = async ({ matches }: SearchResult): Promise<number> =>
      (await filterPipelined(matches, (node) => isShown(node, application))).length
    const watch = counting(options, async (result) => Boolean(this.isNot) && (await countShown(result)) === 0)
    return check(this, received, 'be visible', watch, async (result) => {
      const count = await countShown(result)
      return { pass: count > 0, found: `found ${result.matches.length}, with ${count} shown` }
    })
  },
  async toHaveCount(received, count, options) {
    wholeNumber('The count', count, 0)
    const watch = counting(options, ({ matches }) => matches.length <= count)
    return check(this, received, `find ${count}`, watch, async (result) =>
      byCount(result, result.matches.length === count),
    )
  },
  async toBeFocused(received, options) {
    return checkNode(this, received, 'be focused', options, (node) =>
      byStates(node, node.states.includes('focused')),
    )
  },
  async toBeChecked(received, options) {
    return checkNode(this, received, 'be checked', options, async (node, locator) => {
      const isChecked = statesOf(node).some((state) => state === 'checked' || state === 'pressed')
      const reading = byStates(node, isChecked)
      if (await isCheckable(node, locator.search.session.application)) return reading
      throw new TypeError(`${locator} cannot be checked: it is a ${node.role}, and ${reading.found}`)
    })
  },
  async toBeDisabled(received, options) {
    return checkNode(this, received, 'be disabled', options, (node) => byStates(node, isDisabled(node)))
  },
  async toHaveState(received, states, options) {
    const wanted = [states].flat().map((state) => knownWord('state', state, allStates))
    if (wanted.length === 0) throw new TypeError('toHaveState was given no states; pass at least one')
    const hasAll = (node: SnapshotNode): boolean => wanted.every((state) => statesOf(node).includes(state))
    return checkNode(this, received, `be ${wanted.join(' and ')}`, options, (node) =>
      byStates(node, hasAll(node)),
    )
  },
  async toHaveRole(received, role, options) {
    return checkNode(this, received, `have the role ${checkRole(role)}`, options, (node) => ({
      pass: node.role === role,
      found: `has the role ${node.role}`,
    }))
  },
  async toHaveAccessibleName(received, name, options) {
    const wanted = `be called ${asWritten(checkMatch('The name', name))}`
    return checkNode(this, received, wanted, options, async (node) => {
      const actual = await spokenName(node)
      return { pass: isMatch(actual, name), found: `is called ${quoted(excerpt(actual))}` }
    })
  },
  async toHaveAccessibleDescription(received, description, options) {
    const wanted = `have the description ${asWritten(checkMatch('The description', description))}`
    return checkNode(this, received, wanted, options, (node) => ({
      pass: isMatch(node.description, description),
      found: `has ${quoted(excerpt(node.description))}`,
    }))
  },
  async toHaveValue(received, value, options) {
    if (!Number.isFinite(value))
      throw new TypeError(`The value is ${show(value)}; pass a finite number, or use toHaveText`)
    const wanted = `have the value ${value}`
    return checkNode(this, received, wanted, options, async ({ interfaces, accessible }) => {
      if (!interfaces.includes('value')) return new NotYet('has no value interface')
      const actual = await accessible.value.get()
      return {
        pass: Math.abs(actual - value) <= 1e-9 * Math.max(1, Math.abs(value)),
        found: `has ${actual}`,
      }
    })
  },
  async toHaveText(received, text, options) {
    const wanted = `have the text ${asWritten(checkMatch('The text', text))}`
    return checkNode(this, received, wanted, options, async (node) => {
      if (!node.interfaces.includes('text')) return new NotYet('has no text interface')
      const actual = await node.accessible.text.get()
      return {
        pass: typeof text === 'string' ? actual === text : actual.search(text) >= 0,
        found: `has ${quoted(excerpt(actual))}`,
      }
    })
  },
  async toMatchTree(received, outline, options) {
    const scope = received instanceof App ? received : asLocator(received)
    checkOptions('toMatchTree', options ?? {}, ['timeout'])
    const expected = dedented(plainString('The outline', outline))
    let actual = ''
    const isAsAsserted = async (): Promise<true | undefined> => {
      actual = await (scope instanceof App ? scope.snapshot() : scope.snapshot(options))
      return (actual === expected) !== Boolean(this.isNot) || undefined
    }
    await poll(isAsAsserted, milliseconds(options?.timeout ?? scope.search.session.timeout))
    const message = (): string =>
      `Expected the tree ${this.isNot ? 'not ' : ''}to match the outline. It is:\n${actual}`
    return { pass: actual === expected, message, actual, expected }
  },
  async toPassAudit(received, options) {
    if (!(received instanceof App))
      throw new TypeError(`toPassAudit needs what launch() gave, and was given ${show(received)}`)
    const findings = await received.audit(options)
    // Unread children fail the assertion with or without `.not`, since they may or may not have faults.
    const pass = findings.every(({ rule }) => this.isNot && rule === 'unread-children')
    return {
      pass,
      message: () =>
        findings.length === 0
          ? 'Expected the audit to find something'
          : `The audit found:\n\n${describeFindings(findings)}`,
    }
  },
  async toHaveSpoken(received, speech, options) {
    return checkOrca(this, received, 'toHaveSpoken', speech, options)
  },
  async toHaveBrailled(received, braille, options) {
    return checkOrca(this, received, 'toHaveBrailled', braille, options)
  },
}
