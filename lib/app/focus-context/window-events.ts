// Hears of the windows and native dialogs that the app never tells us of. GTK has no signal for either.
import type { Address } from '../../gobject/addon'
import { emissionHook } from '../../gobject/emission-hook'
import { wrap } from '../../gobject/lifetime'
import { offsetOf } from '../../gobject/memory'
import { overrideSlot } from '../../gobject/override-slot'
import { classesFrom, typeFromFunction } from '../../gobject/types'
import type { NativeDialog } from '../gtk-types'

/** The window is not passed: one that is shown while it is being constructed must not be given a wrapper. */
export function onWindowShown(listener: () => void): void {
  const windowType = typeFromFunction('Gtk', 'gtk_window_get_type')
  emissionHook(windowType, 'map', 'Following windows', () => (listener(), true)).start()
}

/** A Gtk.FileDialog shows one of these too. */
export function onNativeDialogShown(listener: (dialog: NativeDialog) => void): void {
  for (const struct of classesFrom(typeFromFunction('Gtk', 'gtk_file_chooser_native_get_type'))) {
    overrideSlot<(dialog: Address) => void>(
      struct + offsetOf('Gtk', 'NativeDialogClass', 'show'),
      'void (pointer)',
      (inherited) => (dialog) => {
        inherited(dialog)
        listener(wrap(dialog) as NativeDialog)
      },
    )
  }
}
