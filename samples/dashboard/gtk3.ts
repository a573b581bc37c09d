// A live chart, a diagram, a board of cards and a streaming console, on GTK 3.
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk, type GtkTypes } from '../support/gtk3'
import { runApp } from '../support/gtk3-app'
import { Canvas } from '../support/gtk3-canvas'
import { buildDashboard, gridProperties, pauseProperties, title } from './window'

runApp('dashboard', title, (window, header) => {
  const grid = new Gtk.Grid({ ...gridProperties, margin: 12 })
  const pauseButton = new Gtk.Button(pauseProperties)
  header.packStart(pauseButton)
  window.add(grid)
  window.setDefaultSize(1180, 740)
  buildDashboard({
    settings: Gtk.Settings.getDefault() as GtkTypes.Settings,
    darkContrastTheme: 'HighContrastInverse',
    pauseButton,
    attach(create, describe, column, row) {
      const canvas = new Canvas(create)
      makeAccessible(canvas, describe(canvas.view))
      grid.attach(canvas, column, row, 1, 1)
      return canvas.view
    },
  })
})
