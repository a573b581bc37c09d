// A drawn rich-text editor, on GTK 3.
import { makeAccessible } from 'gtk-access/gtk3'
import { Gtk } from '../support/gtk3'
import { runApp } from '../support/gtk3-app'
import { Canvas } from '../support/gtk3-canvas'
import { editorDescription } from './description'
import { EditorView, hint, styles } from './view'

class EditorCanvas extends Canvas<EditorView> {}

makeAccessible(EditorCanvas, editorDescription)

runApp('editor', 'Rehearsal notes', (window, header) => {
  const status = new Gtk.Label({ label: hint, xalign: 0, margin: 8 })
  const canvas = new EditorCanvas((surface) => new EditorView(surface, status))

  const buttons = new Gtk.Box()
  buttons.getStyleContext().addClass('linked')
  for (const { style, name, iconName } of styles) {
    const button = Gtk.Button.newFromIconName(iconName, Gtk.IconSize.BUTTON)
    button.setFocusOnClick(false)
    button.setTooltipText(name)
    button.getAccessible().setName(name)
    button.on('clicked', () => canvas.view.toggle(style))
    buttons.add(button)
  }
  header.packStart(buttons)

  const column = new Gtk.Box({ orientation: Gtk.Orientation.VERTICAL })
  column.packStart(canvas, true, true, 0)
  column.add(new Gtk.Separator())
  column.add(status)
  window.add(column)
  canvas.grabFocus()
})
