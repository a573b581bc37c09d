// The editor on GTK 4, with the same description as on GTK 3.
import { makeAccessible, setAccessible } from 'gtk-access/gtk4'
import { Gtk } from '../support/gtk4'
import { column, margins, runApp } from '../support/gtk4-app'
import { Canvas } from '../support/gtk4-canvas'
import { editorDescription } from './description'
import { EditorView, hint, styles } from './view'

class EditorCanvas extends Canvas<EditorView> {}

makeAccessible(EditorCanvas, editorDescription)

runApp('editor-gtk4', 'Rehearsal notes', (window, header) => {
  const status = new Gtk.Label({ label: hint, xalign: 0, ...margins(8) })
  const canvas = new EditorCanvas((surface) => new EditorView(surface, status))
  canvas.setVexpand(true)
  canvas.setCursorFromName('text')

  const buttons = new Gtk.Box()
  buttons.addCssClass('linked')
  for (const { style, name, iconName } of styles) {
    // With `iconName`, GTK 4.8 gives the button a child that Orca reads out as "GtkImage".
    const icon = new Gtk.Image({ iconName, accessibleRole: Gtk.AccessibleRole.PRESENTATION })
    const button = new Gtk.Button({ tooltipText: name, focusOnClick: false })
    button.setChild(icon)
    button.addCssClass('image-button')
    setAccessible(button, { label: name })
    button.on('clicked', () => canvas.view.toggle(style))
    buttons.append(button)
  }
  header.packStart(buttons)

  window.setChild(column(canvas, new Gtk.Separator(), status))
  canvas.grabFocus()
})
