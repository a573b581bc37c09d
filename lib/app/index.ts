/**
 * Menus, quitting and opened files that behave natively on macOS and on Linux, and a typed GtkosxApplication.
 * It uses the GTK that the app has loaded.
 * @module gtk-access/macos
 */
export type * as GtkosxApplication from '../../typings/GtkosxApplication-1.0'
export { type ErrorHandler, setErrorHandler } from '../common/faults'
export type { Subscription } from '../common/listeners'
export type { AttentionType } from './foreground'
export {
  type MacAvailability,
  macAvailability,
  MacUnavailableError,
  type MacUnavailableReason,
} from './macos/availability'
export type { GdkPixbuf, GtkApplication, GtkMenuItem, GtkMenuShell, GtkWidget, GtkWindow } from './gtk-types'
export { type MacApplication, macApplication } from './macos/application'
export type { MacSignals } from './macos/signals'
export type { AdoptedMenubar, MenubarRoles } from './menu/adopt'
export type * from './menu/declaration'
export { type NativeApp, nativeApp, type WindowOptions } from './native-app'
export type { QuitHandler } from './quit'
