// The mixer on GTK 4, with the same descriptions as on GTK 3.
import { makeAccessible } from 'gtk-access/gtk4'
import { Gtk } from '../support/gtk4'
import { column, margins, runApp } from '../support/gtk4-app'
import { Canvas } from '../support/gtk4-canvas'
import { dialDescription, muteDescription, stripsDescription } from './description'
import { createViews, type PanelView } from './view'

class Strips extends Canvas<PanelView> {}
class Dial extends Canvas<PanelView> {}
class MuteButton extends Canvas<PanelView> {}

makeAccessible(Strips, stripsDescription)
makeAccessible(Dial, dialDescription)
makeAccessible(MuteButton, muteDescription)

/** GTK 4.20 replaced the setting. 2 is its dark scheme. */
const darkTheme =
  Gtk.getMinorVersion() >= 20 ? { gtkInterfaceColorScheme: 2 } : { gtkApplicationPreferDarkTheme: true }

runApp('mixer-gtk4', 'Mixer', (window) => {
  Object.assign(window.getSettings(), darkTheme)
  const { strips, masterDial, masterMute } = createViews()
  const row = new Gtk.Box({ spacing: 12, ...margins(16) })
  row.append(new Strips(strips))
  row.append(new Gtk.Separator({ orientation: Gtk.Orientation.VERTICAL }))
  row.append(column(new Dial(masterDial), new MuteButton(masterMute)))
  window.setChild(row)
  window.setResizable(false)
})
