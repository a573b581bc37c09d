// A drawn spreadsheet of 1,048,576 by 16,384 cells, on GTK 3.
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk } from '../support/gtk3'
import { runApp } from '../support/gtk3-app'
import { Canvas } from '../support/gtk3-canvas'
import { sheetDescription, statusDescription } from './description'
import { SheetView } from './view'

class SheetCanvas extends Canvas<SheetView> {}

makeAccessible(SheetCanvas, sheetDescription)

runApp('sheet', 'Budget', (window) => {
  const address = new Gtk.Label({ widthChars: 11 })
  const entry = new Gtk.Entry({ hexpand: true })
  entry.getAccessible().setName('Cell contents')
  const bar = new Gtk.Box({ spacing: 6, margin: 6 })
  bar.add(address)
  bar.add(entry)

  const status = new Gtk.Label({ xalign: 1, hexpand: true })
  const statusBar = new Gtk.Box({ margin: 6 })
  statusBar.add(status)
  makeAccessible(statusBar, statusDescription)

  const canvas = new SheetCanvas((surface) => new SheetView(surface, address, entry, status))
  entry.on('activate', () => canvas.view.commit())

  const column = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  column.add(bar)
  column.add(new Gtk.Separator())
  column.packStart(canvas, true, true, 0)
  column.add(new Gtk.Separator())
  column.add(statusBar)
  window.add(column)
  canvas.grabFocus()
})
