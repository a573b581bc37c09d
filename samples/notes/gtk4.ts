import { Gdk, Gtk } from '../support/gtk4'
import { runNotes } from './notes'

runNotes({
  Gtk,
  folder: 'gtk4',
  closeSignal: 'close-request',
  useStyle(path) {
    const [style, display] = [new Gtk.CssProvider(), Gdk.Display.getDefault()]
    style.loadFromPath(path)
    if (display)
      Gtk.StyleContext.addProviderForDisplay(display, style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
  },
  setLogo: (dialog, path) => Object.assign(dialog, { logo: Gdk.Texture.newFromFilename(path) }),
})
