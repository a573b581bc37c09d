// A mixer whose controls are drawn with cairo, on GTK 3.
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk } from '../support/gtk3'
import { runApp } from '../support/gtk3-app'
import { Canvas } from '../support/gtk3-canvas'
import { dialDescription, muteDescription, stripsDescription } from './description'
import { createViews, type PanelView } from './view'

class Strips extends Canvas<PanelView> {}
class Dial extends Canvas<PanelView> {}
class MuteButton extends Canvas<PanelView> {}

makeAccessible(Strips, stripsDescription)
makeAccessible(Dial, dialDescription)
makeAccessible(MuteButton, muteDescription)

runApp('mixer', 'Mixer', (window) => {
  Object.assign(Gtk.Settings.getDefault() ?? {}, { gtkApplicationPreferDarkTheme: true })
  const views = createViews()
  const master = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  master.add(new Dial(views.masterDial))
  master.add(new MuteButton(views.masterMute))

  const strips = new Strips(views.strips)
  const row = new Gtk.Box({ spacing: 12, margin: 16 })
  row.add(strips)
  row.add(new Gtk.Separator({ orientation: Gtk.Orientation.VERTICAL }))
  row.add(master)
  window.add(row)
  window.setResizable(false)
  strips.grabFocus()
})
