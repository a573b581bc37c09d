// Runs the audit's rules over an app's tree, and reports the findings.
import type { Application } from '../../atspi/application'
import { filterPipelined, mapPipelined } from '../../atspi/async'
import { AtspiError, optional } from '../../atspi/errors'
import { readRest, type SnapshotNode } from '../../atspi/snapshot-node'
import { gtkVersionOf } from '../../atspi/toolkits'
import { show } from '../../common/printable'
import { checkOptions, knownWord, plainString } from '../../common/rules'
import type { Role } from '../../description/schema/roles'
import type { Session } from '../desktop/session'
import { isCollapsed, unlistedPages } from '../locators/visibility'
import { X11Screen } from '../screen/x11/x11-screen'
import { headline, noColours, pathOf } from '../tree-text'
import { keyboardUnreachable, nodesSkippedByTab } from './keyboard-rules'
import { missingName, missingRole, tableWithoutHeaders, valueOutOfRange } from './meaning-rules'
import type { AuditContext, AuditRule } from './rule'
import { saveMarkedPicture } from './screenshot'
import { brokenLink, danglingRelation, unreadChildren } from './structure-rules'

/** The audit's rules, in the order in which a node's findings are listed. */
export const ruleNames = [
  'missing-name',
  'keyboard-unreachable',
  'missing-role',
  'value-out-of-range',
  'table-without-headers',
  'broken-link',
  'dangling-relation',
  'unread-children',
] as const

/** The name of one of the audit's rules. */
export type RuleName = (typeof ruleNames)[number]

/** One fault that the audit found. `gtk-access audit --json` prints a list of these. */
export interface Finding {
  /** The rule that it breaks. */
  rule: RuleName
  /** The node's role. */
  role: Role
  /** The node's name, or an empty string. */
  name: string
  /** The way to the node from its window, as in `frame "Mixer" > generic[0] > slider[2]`. */
  path: string
  /** What is wrong, and how to fix it. */
  message: string
}

/** Whether a node is one of the address bar's popups that Chromium makes ahead of time and marks as showing. */
const isSparePopup = ({ role, name, states }: SnapshotNode): boolean =>
  role === 'frame' && !name && !states.includes('active')

/** The nodes that the app has hidden. A node that is only scrolled away, or behind a notebook's tab, is not hidden. */
async function hiddenNodes(tree: SnapshotNode, application: Application): Promise<Set<SnapshotNode>> {
  const gtk = gtkVersionOf(application)
  const nodes = tree.flatten().slice(1)
  const roots = new Set([
    ...nodes.filter(({ states }) => !states.includes('visible') && !states.includes('showing')),
    ...(application.toolkit === 'Chromium' ? tree.children.filter(isSparePopup) : []),
    ...(gtk === 4 ? await unlistedPages(tree) : []),
    ...(gtk ? await filterPipelined(nodes, (node) => isCollapsed(node, gtk)) : []),
  ])
  // Parents come first.
  for (const node of nodes) if (node.parent && roots.has(node.parent)) roots.add(node)
  return roots
}

/** Options for an audit. */
export interface AuditOptions {
  /** Rules to leave out. */
  ignore?: readonly RuleName[]
  /** A PNG file to write: the app's windows, with each finding that is on the screen outlined and numbered. */
  screenshot?: string
  /**
   * Also press Tab round the active window, to find controls that are focusable but never reached. This moves
   * the focus, so it is only for an app that `launch` started.
   */
  pressTab?: boolean
}

const rules: Record<RuleName, AuditRule> = {
  'missing-name': missingName,
  'keyboard-unreachable': keyboardUnreachable,
  'missing-role': missingRole,
  'value-out-of-range': valueOutOfRange,
  'table-without-headers': tableWithoutHeaders,
  'broken-link': brokenLink,
  'dangling-relation': danglingRelation,
  'unread-children': unreadChildren,
}

function rulesFor(options: AuditOptions): RuleName[] {
  checkOptions('audit', options, ['ignore', 'screenshot', 'pressTab'])
  const { ignore = [], screenshot } = options
  if (!Array.isArray(ignore)) throw new TypeError(`ignore is ${show(ignore)}; pass a list of rules`)
  if (screenshot !== undefined) plainString('screenshot', screenshot)
  const ignored = ignore.map((rule) => knownWord('rule', rule, ruleNames))
  return ruleNames.filter((rule) => !ignored.includes(rule))
}

async function savePicture(
  nodes: SnapshotNode[],
  app: Application,
  path: string,
  session?: Session,
): Promise<void> {
  if (session) return saveMarkedPicture(nodes, app, session.screen, path, session)
  const screen = await X11Screen.open()
  await saveMarkedPicture(nodes, app, screen, path).finally(() => screen.close())
}

/**
 * Audits an app, and gives the tree that it judged as well.
 * @internal
 */
export async function runAudit(
  application: Application,
  options: AuditOptions,
  session?: Session,
): Promise<{ findings: Finding[]; tree: SnapshotNode }> {
  const chosen = rulesFor(options)
  if (options.pressTab && !session)
    throw new TypeError('pressTab would type on your own desktop; launch the app privately to use it')
  // The bulk call could hang an app whose tree has a cycle, which is one of the things to find.
  const tree = await application.root.snapshot({ bulk: false, timeout: 120_000 })
  const firstRead = tree.flatten()
  if (firstRead.some(({ cut }) => cut?.reason === 'time' || cut?.reason === 'nodes')) {
    throw new AtspiError(
      'failed',
      `The app is too large or too slow to audit whole (${firstRead.length} nodes were read); close some of its windows`,
    )
  }
  await readRest(firstRead)
  const nodes = tree.flatten()
  const context: AuditContext = {
    application,
    gtk: gtkVersionOf(application),
    hidden: await hiddenNodes(tree, application),
    ids: new Set(nodes.map(({ accessible }) => accessible.id)),
    skippedByTab: options.pressTab && session ? await nodesSkippedByTab(session, tree) : new Set(),
  }
  const checks = nodes.flatMap((node) => chosen.map((rule) => ({ node, rule })))
  const messages = await mapPipelined(checks, ({ node, rule }) => optional(rules[rule](node, context)))
  const faults = checks.flatMap((check, index) =>
    messages[index] ? [{ ...check, message: messages[index] }] : [],
  )
  const faulty = faults.map(({ node }) => node)
  if (options.screenshot !== undefined) await savePicture(faulty, application, options.screenshot, session)
  const findings = faults.map(({ node, rule, message }) => {
    return { rule, role: node.role, name: node.name, path: pathOf(node), message }
  })
  return { findings, tree }
}

/** Audits an app that is already running. For one that `launch` started, use {@link App.audit}. */
export async function audit(
  application: Application,
  options: Omit<AuditOptions, 'pressTab'> = {},
): Promise<Finding[]> {
  if (typeof application?.root?.snapshot !== 'function') {
    throw new TypeError(
      'audit needs what client.waitForApplication() gives; for a launched app, call app.audit()',
    )
  }
  return (await runAudit(application, options)).findings
}

/** Findings for a person to read, numbered as they are on the audit's screenshot. */
export function describeFindings(findings: readonly Finding[], palette = noColours): string {
  const describe = (finding: Finding, index: number): string =>
    [
      `${index + 1}. ${palette.cut(finding.rule)}: ${headline(finding, palette)}`,
      `   ${palette.states(`at ${finding.path}`)}`,
      `   ${finding.message}`,
    ].join('\n')
  return findings.map(describe).join('\n\n')
}
