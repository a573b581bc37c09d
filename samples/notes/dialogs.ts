import { bundle, resource } from './resources'
import { type Settings, typefaces } from './settings'
import { build, type Toolkit, type Window } from './toolkit'

interface Dialog {
  connect(signal: string, handler: (response: number) => void): number
  show(): void
  destroy(): void
}

// Nothing in GTK holds a native file chooser while it is open.
const showing = new Set<Dialog>()

/** Shows a dialog until it is answered, and gives what `read` makes of the answer. */
function run<Result>(
  dialog: Dialog,
  parent: Window | undefined,
  read: (response: number) => Result,
): Promise<Result> {
  Object.assign(dialog, { modal: true }, parent && { transientFor: parent })
  showing.add(dialog)
  return new Promise((resolve) => {
    dialog.connect('response', (response) => {
      resolve(read(response))
      showing.delete(dialog)
      dialog.destroy()
    })
    dialog.show()
  })
}

export function askToSave(
  { Gtk }: Toolkit,
  parent: Window,
  name: string,
): Promise<'save' | 'discard' | 'cancel'> {
  const { ACCEPT, REJECT, CANCEL } = Gtk.ResponseType
  const dialog = new Gtk.MessageDialog({
    title: 'Unsaved Changes',
    text: `Save changes to “${name}”?`,
    secondaryText: 'If you don’t save them, they will be lost.',
  })
  // GTK 3 names the dialog after this, for a screen reader.
  dialog.messageType = Gtk.MessageType.QUESTION
  dialog.addButton('_Don’t Save', REJECT)
  dialog.addButton('_Cancel', CANCEL)
  dialog.addButton('_Save', ACCEPT)
  dialog.setDefaultResponse(ACCEPT)
  return run(dialog, parent, (response) =>
    response === ACCEPT ? 'save' : response === REJECT ? 'discard' : 'cancel',
  )
}

export function showError(
  { Gtk }: Toolkit,
  parent: Window | undefined,
  text: string,
  error: unknown,
): Promise<void> {
  const secondaryText = error instanceof Error ? error.message : String(error)
  const dialog = new Gtk.MessageDialog({ title: 'Error', text, secondaryText })
  dialog.messageType = Gtk.MessageType.ERROR
  dialog.addButton('_OK', Gtk.ResponseType.OK)
  return run(dialog, parent, () => {})
}

/** Asks for a file to open, or with `saveAs` for one to write. */
export function chooseFile(
  { Gtk }: Toolkit,
  parent: Window | undefined,
  saveAs?: string,
): Promise<string | undefined> {
  const chooser = new Gtk.FileChooserNative({ title: saveAs ? 'Save Note' : 'Open Note' })
  if (saveAs) {
    Object.assign(chooser, { action: Gtk.FileChooserAction.SAVE, doOverwriteConfirmation: true })
    chooser.setCurrentName(saveAs)
  }
  const chosenPath = (): string | undefined => chooser.getFile()?.getPath() ?? undefined
  return run(chooser, parent, (response) => (response === Gtk.ResponseType.ACCEPT ? chosenPath() : undefined))
}

export function showAbout(toolkit: Toolkit, parent: Window | undefined): void {
  const dialog = new toolkit.Gtk.AboutDialog({
    programName: String(bundle.info('CFBundleName')),
    version: String(bundle.info('CFBundleShortVersionString')),
    copyright: String(bundle.info('NSHumanReadableCopyright')),
  })
  toolkit.setLogo(dialog, resource('icon', 'png'))
  // The window is a dialog only in GTK 3.
  if ('response' in dialog) void run(dialog, parent, () => {})
  else Object.assign(dialog, { modal: true }, parent && { transientFor: parent }).present()
}

export function showPreferences(
  toolkit: Toolkit,
  parent: Window | undefined,
  settings: Settings,
  change: (changes: Partial<Settings>) => void,
): Promise<void> {
  const get = build(toolkit, 'preferences')
  for (const typeface of typefaces) {
    const button = get<{ active: boolean; connect(signal: string, handler: () => void): number }>(typeface)
    if (typeface === settings.typeface) button.active = true
    button.connect('toggled', () => void (button.active && change({ typeface })))
  }
  return run(get<Dialog>('preferences'), parent, () => {})
}
