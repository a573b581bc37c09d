// What a test does in one way on GTK 3 and in another on GTK 4, as globals of app-host.js.
const gtk3 = {
  append: (container, widget) => (container.add(widget), widget.show()),
  present: (window, child) => (window.add(child), window.showAll()),
  reveal: (window) => window.showAll(),
  discard: (widget) => widget.destroy(),
  labelWith(widget, label) {
    widget.getAccessible().addRelationship(Atk.RelationType.LABELLED_BY, label.getAccessible())
  },
  popoverFor(parent, child) {
    const popover = new Gtk.Popover({ relativeTo: parent })
    append(popover, child)
    return popover
  },
  focusable: { canFocus: true },
  onKey: (widget, handle) => widget.on('key-press-event', () => (handle(), true)),
  filterKeys: (widget, takes) =>
    widget.on('key-press-event', (event) => takes(Gdk.keyvalName(event.keyval ?? event.getKeyval()[1]))),
  onDraw: (widget, handle) => widget.on('draw', () => (handle(), false)),
  setClipboard: (text) => Gtk.Clipboard.getDefault(Gdk.Display.getDefault()).setText(text, -1),
  getClipboard: () => Gtk.Clipboard.getDefault(Gdk.Display.getDefault()).waitForText(),
}

const gtk4 = {
  append: (container, widget) => container.append(widget),
  present: (window, child) => (window.setChild(child), window.present()),
  reveal: (window) => window.present(),
  discard: (widget) => widget.getParent().remove(widget),
  labelWith: (widget, label) => setAccessible(widget, { labelledBy: label }),
  popoverFor(parent, child) {
    const popover = new Gtk.Popover({ child })
    popover.setParent(parent)
    shown.unshift({ destroy: () => popover.unparent() })
    return popover
  },
  focusable: { focusable: true },
  onKey(widget, handle) {
    const keys = new Gtk.EventControllerKey()
    keys.on('key-pressed', () => (handle(), true))
    widget.addController(keys)
  },
  filterKeys(widget, takes) {
    const keys = new Gtk.EventControllerKey()
    keys.on('key-pressed', (keyval) => takes(Gdk.keyvalName(keyval)))
    widget.addController(keys)
  },
  onDraw: (widget, handle) => widget.setDrawFunc(() => void handle()),
  setClipboard(text) {
    const buffer = new Gtk.TextBuffer({ text })
    buffer.selectRange(buffer.getStartIter(), buffer.getEndIter())
    buffer.copyClipboard(Gdk.Display.getDefault().getClipboard())
  },
  getClipboard() {
    const clipboard = Gdk.Display.getDefault().getClipboard()
    return new Promise((resolve) =>
      clipboard.readTextAsync(null, (_, result) => resolve(clipboard.readTextFinish(result))),
    )
  },
}

module.exports = { gtk3, gtk4 }
