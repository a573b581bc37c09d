// The spreadsheet on GTK 4, with the same description as on GTK 3.
import { makeAccessible, setAccessible } from 'gtk-access/gtk4'
import { Gtk } from '../support/gtk4'
import { column, margins, runApp } from '../support/gtk4-app'
import { Canvas } from '../support/gtk4-canvas'
import { sheetDescription, statusDescription } from './description'
import { SheetView } from './view'

class SheetCanvas extends Canvas<SheetView> {}

makeAccessible(SheetCanvas, sheetDescription)

runApp('sheet-gtk4', 'Budget', (window) => {
  const address = new Gtk.Label({ widthChars: 11 })
  const entry = new Gtk.Entry({ hexpand: true })
  setAccessible(entry, { label: 'Cell contents' })
  const bar = new Gtk.Box({ spacing: 6, ...margins(6) })
  bar.append(address)
  bar.append(entry)

  const status = new Gtk.Label({ xalign: 1, hexpand: true })
  const statusBar = new Gtk.Box(margins(6))
  statusBar.append(status)
  makeAccessible(statusBar, statusDescription)
  // GTK 4.8 does not say that its own labels are showing, so Orca would skip this one.
  makeAccessible(status, { role: 'label' })

  const canvas = new SheetCanvas((surface) => new SheetView(surface, address, entry, status))
  canvas.setVexpand(true)
  entry.on('activate', () => canvas.view.commit())

  window.setChild(column(bar, new Gtk.Separator(), canvas, new Gtk.Separator(), statusBar))
  canvas.grabFocus()
})
