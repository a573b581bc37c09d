// What the GTK 4 samples have in common.
import { requireNamespace } from './gi'
import { Gtk, type GtkTypes } from './gtk4'

const GLib = requireNamespace<{
  setPrgname(name: string): void
  MainLoop: { new: (context: null, isRunning: boolean) => { run(): void; quit(): void } }
}>('GLib', '2.0')

/** Starts GTK, shows a window that `fill` has filled, and runs until it is closed. */
export function runApp(
  name: string,
  title: string,
  fill: (window: GtkTypes.Window, header: GtkTypes.HeaderBar) => void,
): void {
  GLib.setPrgname(name)
  Gtk.init()
  const loop = GLib.MainLoop.new(null, false)
  const window = new Gtk.Window({ title })
  const header = new Gtk.HeaderBar({ decorationLayout: ':close' })
  window.setTitlebar(header)
  window.on('close-request', () => (loop.quit(), false))
  fill(window, header)
  window.present()
  loop.run()
}

export function column(...widgets: GtkTypes.Widget[]): GtkTypes.Box {
  const box = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  for (const widget of widgets) box.append(widget)
  return box
}

/** The properties for a margin on all four sides. */
export function margins(size: number): Record<`margin${'Top' | 'Bottom' | 'Start' | 'End'}`, number> {
  return { marginTop: size, marginBottom: size, marginStart: size, marginEnd: size }
}
