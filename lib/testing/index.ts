/**
 * Runs an app on a private desktop, and tests it as a screen reader meets it.
 * @module testing
 */
export { type Desktop, type DesktopOptions, startDesktop } from './desktop'
export { type Orca, startOrca } from './orca'
