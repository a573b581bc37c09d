import type { Application } from '../../atspi/application'
import { checkOptions, oneOf, plainString, shown } from '../../atspi/arguments'
import { AtspiError, optional } from '../../atspi/errors'
import { mapPipelined } from '../../atspi/pipeline'
import type { SnapshotNode } from '../../atspi/snapshot-node'
import { readOn } from '../../atspi/unread'
import type { Session } from '../desktop/session'
import { gtkVersionOf } from '../desktop/toolkit'
import { pathOf } from '../locators/tree-text'
import { X11Screen } from '../screen/x11/x11-screen'
import { type Finding, type RuleName, ruleNames } from './finding'
import { saveMarkedPicture } from './marks'
import { nodesPutAway } from './out-of-sight'
import type { AuditContext, Rule } from './rule'
import { brokenLink } from './rules/broken-link'
import { danglingRelation } from './rules/dangling-relation'
import { keyboardUnreachable } from './rules/keyboard-unreachable'
import { missingName } from './rules/missing-name'
import { missingRole } from './rules/missing-role'
import { tableWithoutHeaders } from './rules/table-without-headers'
import { unreadChildren } from './rules/unread-children'
import { valueOutOfRange } from './rules/value-out-of-range'
import { nodesPassedOver } from './tab-walk'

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

const rules: Record<RuleName, Rule> = {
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
  if (!Array.isArray(ignore)) throw new TypeError(`ignore is ${shown(ignore)}; pass a list of rules`)
  if (screenshot !== undefined) plainString('screenshot', screenshot)
  const ignored = ignore.map((rule) => oneOf('rule', rule, ruleNames))
  return ruleNames.filter((rule) => !ignored.includes(rule))
}

async function savePicture(
  nodes: SnapshotNode[],
  application: Application,
  path: string,
  session?: Session,
): Promise<void> {
  if (session) return saveMarkedPicture(nodes, application, session.screen, path, session)
  const screen = await X11Screen.open()
  await saveMarkedPicture(nodes, application, screen, path).finally(() => screen.close())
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
  await readOn(firstRead)
  const nodes = tree.flatten()
  const context: AuditContext = {
    application,
    gtk: gtkVersionOf(application),
    putAway: await nodesPutAway(tree, application),
    ids: new Set(nodes.map(({ accessible }) => accessible.id)),
    passedOver: options.pressTab && session ? await nodesPassedOver(session, tree) : new Set(),
  }
  const checks = nodes.flatMap((node) => chosen.map((rule) => ({ node, rule })))
  const messages = await mapPipelined(checks, ({ node, rule }) => optional(rules[rule](node, context)))
  const faults = checks.flatMap((check, index) =>
    messages[index] ? [{ ...check, message: messages[index] }] : [],
  )
  if (options.screenshot !== undefined)
    await savePicture(
      faults.map(({ node }) => node),
      application,
      options.screenshot,
      session,
    )
  const findings = faults.map(({ node, rule, message }) => ({
    rule,
    role: node.role,
    name: node.name,
    path: pathOf(node),
    message,
  }))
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
