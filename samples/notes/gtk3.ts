import { Gdk, Gtk } from '../support/gtk3'
import { runNotes } from './notes'

runNotes({
  Gtk,
  folder: 'gtk3',
  closeSignal: 'delete-event',
  useStyle(path) {
    const [style, screen] = [new Gtk.CssProvider(), Gdk.Screen.getDefault()]
    style.loadFromPath(path)
    if (screen) Gtk.StyleContext.addProviderForScreen(screen, style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
  },
  setLogo(dialog, path) {
    const BILINEAR = 2
    Object.assign(dialog, { logo: Gtk.Image.newFromFile(path).getPixbuf()?.scaleSimple(128, 128, BILINEAR) })
  },
})
