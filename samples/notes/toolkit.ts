import type { GtkTypes as Gtk3 } from '../support/gtk3'
import type { GtkTypes as Gtk4 } from '../support/gtk4'
import { resource } from './resources'

export type Window = Gtk3.Window | Gtk4.Window
export type Widget = Gtk3.Widget | Gtk4.Widget

/** The little that differs between GTK 3 and GTK 4. Nothing differs between macOS and Linux. */
export interface Toolkit {
  Gtk: typeof Gtk3 | typeof Gtk4
  /** Where its .ui files are, among the resources. */
  folder: string
  closeSignal: string
  useStyle(path: string): void
  setLogo(aboutDialog: object, path: string): void
}

/** Builds a .ui file, and gives a way to get its objects. */
export function build({ Gtk, folder }: Toolkit, name: string): <Type>(id: string) => Type {
  const builder = Gtk.Builder.newFromFile(resource(name, 'ui', folder))
  return <Type>(id: string) => builder.getObject(id) as Type
}
