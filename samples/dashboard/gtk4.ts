// A live chart, a diagram, a board of cards and a streaming console, on GTK 4.
import { makeAccessible } from 'gtk-access/gtk4'
import { Gtk, type GtkTypes } from '../support/gtk4'
import { margins, runApp } from '../support/gtk4-app'
import { Canvas } from '../support/gtk4-canvas'
import { buildDashboard, gridProperties, pauseProperties, title } from './window'

runApp('dashboard-gtk4', title, (window, header) => {
  const grid = new Gtk.Grid({ ...gridProperties, ...margins(12) })
  const pauseButton = new Gtk.Button(pauseProperties)
  header.packStart(pauseButton)
  window.setChild(grid)
  window.setDefaultSize(1190, 796)
  buildDashboard({
    settings: Gtk.Settings.getDefault() as GtkTypes.Settings,
    darkContrastTheme: 'HighContrast',
    pauseButton,
    attach(create, describe, column, row) {
      const canvas = new Canvas(create)
      makeAccessible(canvas, describe(canvas.view))
      grid.attach(canvas, column, row, 1, 1)
      return canvas.view
    },
  })
})
