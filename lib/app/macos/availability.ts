// Loads GtkosxApplication, or says why it cannot be used.
import type * as GtkosxApplication from '../../../typings/GtkosxApplication-1.0'
import { loadedVersion, requireNamespace } from '../../gobject/namespaces'
import { isMac } from '../toolkit'

/** Why GtkosxApplication cannot be used. */
export type MacUnavailableReason = 'not-macos' | 'gtk4' | 'gtk-not-loaded' | 'library-missing'

/** Whether GtkosxApplication can be used, and if not, why. */
export type MacAvailability =
  | {
      /** It can be used. */
      readonly available: true
    }
  | {
      /** It cannot be used. */
      readonly available: false
      /** The cause, for a program. */
      readonly reason: MacUnavailableReason
      /** The cause and the fix, for a person. */
      readonly message: string
    }

const explanations: Record<MacUnavailableReason, string> = {
  'not-macos': 'this is not macOS. Use nativeApp(), which works on every system.',
  gtk4: 'the app uses GTK 4, which the library does not support. Use nativeApp(), which works with GTK 4.',
  'gtk-not-loaded': "the app has not loaded GTK. Call gi.require('Gtk', '3.0') first.",
  'library-missing':
    'the library is missing. Run "brew install gtk-mac-integration", or add the folder that holds ' +
    'GtkosxApplication-1.0.typelib to GI_TYPELIB_PATH.',
}

/** GtkosxApplication was asked for where it cannot be used. */
export class MacUnavailableError extends Error {
  /** Always `'MacUnavailableError'`. */
  override readonly name = 'MacUnavailableError'
  /** The cause, for a program. */
  readonly reason: MacUnavailableReason

  /** @internal */
  constructor(reason: MacUnavailableReason, options?: ErrorOptions) {
    super(`GtkosxApplication is unavailable: ${explanations[reason]}`, options)
    this.reason = reason
  }
}

/** @internal */
export function loadGtkosx(): typeof GtkosxApplication {
  if (!isMac()) throw new MacUnavailableError('not-macos')
  const version = loadedVersion('Gtk')
  if (version === '4.0') throw new MacUnavailableError('gtk4')
  // Loading the library now would load GTK 3, which may not be the app's choice.
  if (version === undefined) throw new MacUnavailableError('gtk-not-loaded')
  try {
    const namespace = requireNamespace<typeof GtkosxApplication>('GtkosxApplication', '1.0')
    // The typelib may be there without its library, which only a call shows.
    namespace.Application.getExecutablePath()
    return namespace
  } catch (cause) {
    throw new MacUnavailableError('library-missing', { cause })
  }
}

/** Says whether {@link macApplication} can be used. It loads the library if so, but does not start it. */
export function macAvailability(): MacAvailability {
  try {
    loadGtkosx()
    return { available: true }
  } catch (error) {
    if (!(error instanceof MacUnavailableError)) throw error
    return { available: false, reason: error.reason, message: error.message }
  }
}
