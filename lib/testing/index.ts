/// <reference types="node" preserve="true" />
/**
 * Runs an app on a private desktop, and tests it as a screen reader meets it.
 * @module testing
 */
export type { App } from './app'
export { audit, type AuditOptions } from './audit/audit'
export type { Finding, RuleName } from './audit/finding'
export { type Desktop, type DesktopOptions, type DisplayServer, startDesktop } from './desktop'
export { launch, type LaunchOptions } from './launch'
export type { ClickOptions, CountOptions, Locator, Scope, ScreenshotOptions, WaitOptions } from './locator'
export { type Orca, type OrcaOptions, startOrca } from './orca'
export type { OrcaCommand } from './orca-remote'
export type { RoleOptions } from './queries/by-role'
export type { StateFilter } from './queries/by-state'
export type { TextMatch } from './queries/query'
