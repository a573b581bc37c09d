// Types for the parts of GTK and GIO that this folder calls, so that no typings of GTK are needed to build.
import type { Widget as GtkWidget } from '../../typings/GtkosxApplication-1.0'

export type Class<Instance> = new (properties?: object) => Instance

interface Emitter {
  connect(signal: string, handler: (...args: never[]) => unknown, after?: boolean): number
  disconnect(id: number): void
  emit(signal: string, ...args: unknown[]): void
  getProperty(name: string): unknown
}

export interface Widget extends Emitter {
  getVisible(): boolean
  setVisible(visible: boolean): void
  getSensitive(): boolean
  isSensitive(): boolean
  setSensitive(sensitive: boolean): void
  getParent(): Widget | null
  getMapped(): boolean
  getAncestor(type: bigint): Widget | null
}

export interface Window extends Widget {
  getTitle(): string | null
  getChild(): Widget | null
  getFocus(): Widget | null
  setFocus(widget: Widget | null): void
  getTransientFor(): Window | null
  isActive: boolean | (() => boolean)
  getModal(): boolean
  getGroup(): object
  getResizable(): boolean
  getDeletable(): boolean
  /** Only libadwaita's windows have this method. */
  getVisibleDialog?(): object | null
  present(): void
  maximize(): void
  unmaximize(): void
  fullscreen(): void
  unfullscreen(): void
  close(): void
  destroy(): void
}

export interface NativeDialog extends Emitter {
  getVisible(): boolean
  getModal(): boolean
  getTransientFor(): Window | null
}

export interface Action extends Emitter {
  setEnabled(enabled: boolean): void
  setState(state: object): void
}

export interface GioMenu {
  insertItem(position: number, item: object): void
  appendSection(label: null, section: GioMenu): void
  remove(position: number): void
}

export interface Application extends Emitter {
  registerSession: boolean
  getFlags(): number
  setFlags(flags: number): void
  getIsRegistered(): boolean
  getApplicationId(): string | null
  getActiveWindow(): Window | null
  getWindows(): Window[]
  addWindow(window: Window): void
  addAction(action: Action): void
  removeAction(name: string): void
  setAccelsForAction(detailedName: string, accelerators: string[]): void
  getMenubar(): GioMenu | null
  setMenubar(model: GioMenu): void
  inhibit(window: Window | null, flags: number, reason: string): number
  uninhibit(cookie: number): void
  sendNotification(id: string, notification: object): void
  withdrawNotification(id: string): void
  getDbusConnection(): object | null
  hold(): void
  release(): void
  quit(): void
}

export interface Gtk {
  Application: Class<Application>
  Window: Class<Window> & { listToplevels(): Window[] }
  Box: Class<Widget>
  FileChooserDialog: Class<Window>
  ApplicationInhibitFlags: { LOGOUT: number }
  Orientation: { VERTICAL: number }
  Label: Class<Label>
  TextView: Class<TextView>
  getMinorVersion(): number
  getMicroVersion(): number
}

interface Container3 extends Widget {
  add(child: Widget): void
  remove(child: Widget): void
  getChildren(): Widget[]
  setNoShowAll(skip: boolean): void
  destroy(): void
}

export interface Box3 extends Container3 {
  packStart(child: Widget, expand: boolean, fill: boolean, padding: number): void
  reorderChild(child: Widget, position: number): void
}

export interface Window3 extends Window, Container3 {
  addAccelGroup(group: object): void
  setUrgencyHint(urgent: boolean): void
  getWindowType(): number
  getWindow(): { getState(): number } | null
  iconify(): void
}

export interface MenuShell3 extends Container3 {
  insert(item: MenuItem3, position: number): void
  deactivate(): void
}

export interface Menu3 extends MenuShell3 {
  reorderChild(item: MenuItem3, position: number): void
}

export interface MenuItem3 extends Container3 {
  setLabel(label: string): void
  getSubmenu(): Menu3 | null
  setSubmenu(menu: Menu3): void
  getAccessible(): { setRole(role: number): void }
  addAccelerator(signal: string, group: object, key: number, modifiers: number, flags: number): void
  removeAccelerator(group: object, key: number, modifiers: number): boolean
}

export interface CheckMenuItem3 extends MenuItem3 {
  setActive(active: boolean): void
}

export interface Gtk3 extends Gtk {
  Window: Class<Window3> & Gtk['Window']
  Box: Class<Box3>
  Menu: Class<Menu3>
  MenuBar: Class<MenuShell3>
  MenuItem: Class<MenuItem3>
  CheckMenuItem: Class<CheckMenuItem3>
  SeparatorMenuItem: Class<MenuItem3>
  Entry: Class<Entry>
  TextBuffer: Class<TextBuffer>
  AccelGroup: Class<object>
  WindowType: { POPUP: number }
  AccelFlags: { VISIBLE: number }
  acceleratorParse(accelerator: string): [key: number, modifiers: number]
}

export interface Widget4 extends Widget {
  getRoot(): object | null
  getFirstChild(): Widget4 | null
  getNextSibling(): Widget4 | null
  activateAction(name: string, parameter: null): boolean
  actionSetEnabled(name: string, enabled: boolean): void
  setProperty(name: string, value: unknown): void
  getAccessibleRole(): number
  resetRelation(relation: number): void
}

export interface Window4 extends Window, Widget4 {
  setChild(child: Widget | null): void
  getSurface(): Emitter | null
  minimize(): void
}

export interface Box4 extends Widget4 {
  prepend(child: Widget): void
  append(child: Widget): void
}

export interface Gtk4 extends Gtk {
  ApplicationWindow: Class<Window4 & { setShowMenubar(show: boolean): void }>
  Box: Class<Box4>
  Label: Class<Label & Widget4>
  Text: Class<Entry & Widget4>
  Popover: Class<Widget4>
  AccessibleProperty: { LABEL: number }
  AccessibleRelation: { LABELLED_BY: number }
  AccessibleRole: { MENU_ITEM: number; PRESENTATION: number }
  PopoverMenuBar: Class<Widget> & { newFromModel(model: GioMenu): Widget }
  Settings: { getDefault(): { gtkShellShowsMenubar: boolean } }
}

export interface Atk {
  Role: { RADIO_MENU_ITEM: number }
}

export interface Gdk {
  Display: { getDefault(): { getClipboard(): { getFormats(): { toString(): string } } } | null }
  Event: { 'new'(type: number): object }
  EventType: { FOCUS_CHANGE: number }
  /** GTK 3 has `WindowState`, and GTK 4 `ToplevelState`. */
  WindowState: Record<string, number>
  ToplevelState: Record<string, number>
  keyvalName(keyval: number): string | null
  unicodeToKeyval(codePoint: number): number
}

export interface GObject {
  typeName(type: bigint): string
  signalLookup(name: string, type: bigint): number
}

export interface GLib {
  PRIORITY_HIGH: number
  PRIORITY_DEFAULT_IDLE: number
  PRIORITY_LOW: number
  idleAdd(priority: number, run: () => boolean): number
  getApplicationName(): string | null
  Variant: { newBoolean(value: boolean): object; newString(value: string): object }
  VariantType: { 'new'(type: string): object }
}

export interface Gio {
  ApplicationFlags: { HANDLES_OPEN: number }
  NotificationPriority: { NORMAL: number; URGENT: number }
  Notification: { 'new'(title: string): { setPriority(priority: number): void } }
  Menu: Class<GioMenu>
  MenuItem: {
    'new'(
      label: string,
      detailedAction: string | null,
    ): { setSubmenu(menu: GioMenu): void; setAttributeValue(name: string, value: object): void }
  }
  SimpleAction: {
    'new'(name: string, parameter: null): Action
    newStateful(name: string, parameter: object | null, state: object): Action
  }
}

interface Selectable extends Widget {
  getText(): string
  getSelectionBounds(): [hasSelection: boolean, start: number, end: number]
  selectRegion(start: number, end: number): void
}

export interface Label extends Selectable {
  getSelectable(): boolean
}

interface EntryBuffer {
  insertText(position: number, text: string, length: number): void
  deleteText(position: number, length: number): void
}

/** A `Gtk.Entry` of GTK 3, or the `Gtk.Text` within one of GTK 4. */
export interface Entry extends Selectable {
  getEditable(): boolean
  getVisibility(): boolean
  getBuffer(): EntryBuffer
  getEnableUndo(): boolean
  deleteSelection(): void
  setPosition(position: number): void
}

export interface TextIter {
  getOffset(): number
  getTags(): object[]
  forwardToTagToggle(tag: null): boolean
}

export interface TextBuffer extends Emitter {
  getHasSelection(): boolean
  getCharCount(): number
  getIterAtOffset(offset: number): TextIter
  getInsert(): object
  getTagTable(): object
  insertRange(at: TextIter, start: TextIter, end: TextIter): void
  insert(at: TextIter, text: string, length: number): void
  delete(start: TextIter, end: TextIter): void
  deleteSelection(isInteractive: boolean, isEditable: boolean): void
  placeCursor(at: TextIter): void
  /** Only the buffers of GTK 4 and of GtkSourceView have `undo` and `redo`. */
  undo?(): void
  redo?(): void
}

export interface TextView extends Widget {
  getEditable(): boolean
  getBuffer(): TextBuffer
  scrollMarkOnscreen(mark: object): void
}

// The public types ask for only a method or two of each object, so that any typings of GTK fit.
export type {
  MenuItem as GtkMenuItem,
  MenuShell as GtkMenuShell,
  Pixbuf as GdkPixbuf,
  Widget as GtkWidget,
} from '../../typings/GtkosxApplication-1.0'

/** A `Gtk.Window` of GTK 3 or 4. */
export interface GtkWindow extends GtkWidget {
  /** Its title. */
  getTitle(): string | null
}

/** A `Gtk.Application` of GTK 3 or 4. */
export interface GtkApplication {
  /** The window that had the focus last. */
  getActiveWindow(): GtkWindow | null
}
