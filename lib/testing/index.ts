/// <reference types="node" preserve="true" />
/**
 * Runs an app on a private desktop, and tests it as a screen reader meets it.
 * @module testing
 */
export type { App } from './desktop/app'
export { audit, type AuditOptions } from './audit/audit'
export type { Finding, RuleName } from './audit/audit'
export { type Desktop, type DesktopOptions, type DisplayServer, startDesktop } from './desktop/desktop'
export { launch, type LaunchOptions } from './desktop/launch'
export type {
  ClickOptions,
  CountOptions,
  Locator,
  Scope,
  ScreenshotOptions,
  WaitOptions,
} from './locators/locator'
export { type Orca, type OrcaOptions, startOrca } from './orca/orca'
export type { OrcaCommand } from './orca/remote'
export type { RoleOptions } from './locators/queries'
export type { StateFilter } from './locators/queries'
export type { TextMatch } from './locators/queries'
