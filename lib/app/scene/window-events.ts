// Hears of the windows and native dialogs that the app never tells us of. GTK has no signal for either.
import type { Address } from '../../gobject/addon'
import { cFunction, closure } from '../../gobject/functions'
import { wrap } from '../../gobject/lifetime'
import { offsetOf, read } from '../../gobject/memory'
import { overrideSlot } from '../../gobject/override-slot'
import { classesFrom, classOf, isA, typeFromFunction } from '../../gobject/types'
import type { NativeDialog } from '../gtk-types'

const lookUpSignal = cFunction<(name: string, type: number) => number>(
  'GObject',
  'g_signal_lookup',
  'uint (string, size)',
)
const addEmissionHook = cFunction<
  (signal: number, detail: 0, hook: Address, data: null, destroy: null) => number
>('GObject', 'g_signal_add_emission_hook', 'size (uint, uint, pointer, pointer, pointer)')
const peekPointer = cFunction<(value: Address) => Address>(
  'GObject',
  'g_value_peek_pointer',
  'pointer (pointer)',
)

/** The window is not passed: one that is shown while it is being constructed must not be given a wrapper. */
export function onWindowShown(listener: () => void): void {
  const windowType = typeFromFunction('Gtk', 'gtk_window_get_type')
  classOf(windowType)
  const hook = closure(
    'bool (pointer, uint, pointer, pointer)',
    'Following windows',
    (_hint: Address, _count: number, values: Address) => {
      const widget = peekPointer(values)
      if (isA(read(read(widget, 'pointer'), 'size'), windowType)) listener()
      return true
    },
  )
  addEmissionHook(lookUpSignal('map', windowType), 0, hook, null, null)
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
