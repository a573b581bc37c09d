// A tree, tabs, a long list, a log, a calendar and a radio group, all drawn, on GTK 3.
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk, type GtkTypes } from '../support/gtk3'
import { runApp } from '../support/gtk3-app'
import { Canvas } from '../support/gtk3-canvas'
import { buildContent, title } from './window'

runApp('gallery', title, (window) => {
  const content = buildContent<GtkTypes.Widget>({
    host(createControl, expand) {
      const canvas = Object.assign(new Canvas(createControl), expand)
      makeAccessible(canvas, canvas.view.description)
      return canvas
    },
    box(isVertical, ...widgets) {
      const box = new Gtk.Box({ orientation: Gtk.Orientation[isVertical ? 'VERTICAL' : 'HORIZONTAL'] })
      for (const widget of widgets) box.add(widget)
      return box
    },
    separator: () => new Gtk.Separator(),
  })
  window.add(content)
})
