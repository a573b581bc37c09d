import { headline, noColours } from '../locators/tree-text'
import type { Finding } from './finding'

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
