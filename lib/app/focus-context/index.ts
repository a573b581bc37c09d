// Watches the windows and the focus, and works out from them what each menu item can do. It needs the addon.
import type { Subscription } from '../../common/listeners'
import { watchWidget } from '../../common/watched-widget'
import { whenIdle } from '../../gobject/idle'
import { connect } from '../../gobject/signals'
import { describedEditorOf } from '../editing/described'
import { ClipboardWatcher, type Editor } from '../editing/editor'
import { widgetEditorOf } from '../editing/widgets'
import type { Application, NativeDialog, Window } from '../gtk-types'
import { editInPanel } from '../macos/panel'
import { contentFocusOf } from '../menu/gtk4-accessibility'
import { type EditRole, isEditRole, isWindowRole, type Item } from '../menu/item'
import type { FocusContext } from '../menu/menu-model'
import { hasFocus, isGtk4 } from '../toolkit'
import {
  findFront,
  type Front,
  onNativeDialogShown,
  onWindowShown,
  shownWindows,
  windowCommands,
} from './windows'

export class FocusWatcher {
  private readonly watched = new WeakSet<Window>()
  private readonly nativeDialogs = new Set<NativeDialog>()
  private clipboard: ClipboardWatcher | undefined
  /** The subscriptions to the focused widget. */
  private watches: Subscription[] = []
  private isDue = false

  /** `changed` is called when the focus context may have changed, before the next key or client's request. */
  constructor(
    private readonly application: Application,
    private readonly barIsNative: () => boolean,
    private readonly changed: () => void,
  ) {
    onWindowShown(this.changeSoon)
    onNativeDialogShown((dialog) => this.watchDialog(dialog))
    connect(application, 'window-removed', ['pointer'], this.changeSoon)
    this.changeSoon()
  }

  get front(): Front {
    return findFront(this.application, [...this.nativeDialogs])
  }

  get showsAnything(): boolean {
    return this.nativeDialogs.size > 0 || shownWindows().length > 0
  }

  currentContext(): FocusContext {
    const { window, isModal, isNative } = this.front
    const barIsNative = this.barIsNative()
    const hasPanel = isNative && barIsNative
    // A bar at the top of the screen also hears keys that are meant for a native window, such as the print panel.
    const target = window && (isModal || !barIsNative || hasFocus(window)) ? window : undefined
    let found: [Editor | undefined] | undefined
    const focusedEditor = (): Editor | undefined => (found ??= [target && this.watchEditorIn(target)])[0]
    const editorFor = (role: EditRole, { run }: Item): Editor | undefined => {
      const editor = focusedEditor()
      return run && editor?.leavesToApp?.(role) ? undefined : editor
    }
    const mayRun = (item: Item): boolean => !isModal || item.whileModal === true

    return {
      window: isModal ? window : (this.application.getActiveWindow() ?? undefined),
      allows: (item) => {
        const { role } = item
        if (role === 'quit') return true
        if (role === 'front') return window !== undefined && windowCommands.front.canRun(window, isModal)
        if (isWindowRole(role)) return target !== undefined && windowCommands[role].canRun(target, isModal)
        if (!isEditRole(role)) return mayRun(item)
        if (hasPanel) return true
        const editor = editorFor(role, item)
        if (!editor) return target !== undefined && item.run !== undefined && mayRun(item)
        return editor.can(role) && (role !== 'paste' || this.clipboardWatcher.hasText)
      },
      isInText: () => hasPanel || focusedEditor()?.can('paste') === true,
      perform: (item) => {
        const { role } = item
        if (isWindowRole(role) && window) windowCommands[role].run(window)
        if (!isEditRole(role)) return false
        if (hasPanel) editInPanel(role)
        const editor = editorFor(role, item)
        editor?.run(role)
        if (editor && (role === 'cut' || role === 'copy')) this.clipboard?.expectText()
        this.changeSoon()
        return hasPanel || editor !== undefined
      },
    }
  }

  readonly changeSoon = (): void => {
    if (this.isDue) return
    this.isDue = true
    whenIdle(() => {
      this.isDue = false
      this.unwatchEditor()
      for (const window of shownWindows()) this.watch(window)
      this.changed()
    })
  }

  private get clipboardWatcher(): ClipboardWatcher {
    return (this.clipboard ??= new ClipboardWatcher(this.changeSoon))
  }

  private watchEditorIn(window: Window): Editor | undefined {
    this.unwatchEditor()
    const focus = isGtk4() ? contentFocusOf(window) : window.getFocus()
    if (!focus?.isSensitive()) return undefined
    // A widget with no text is watched too, since its focus may move to a part that has some.
    this.watches.push(watchWidget(focus, this.changeSoon))
    const watch = (object: object): void =>
      void this.watches.push(connect(object, 'notify', ['pointer'], this.changeSoon))
    return describedEditorOf(focus) ?? widgetEditorOf(focus, watch)
  }

  private unwatchEditor(): void {
    for (const each of this.watches.splice(0)) each.dispose()
  }

  private watch(window: Window): void {
    if (this.watched.has(window)) return
    this.watched.add(window)
    const properties = ['is-active', 'modal', 'resizable', 'deletable', 'transient-for', 'visible-dialog']
    for (const name of properties) connect(window, `notify::${name}`, ['pointer'], this.changeSoon)
    for (const signal of ['unmap', 'destroy']) connect(window, signal, [], this.changeSoon)
    connect(window, isGtk4() ? 'notify::focus-widget' : 'set-focus', ['pointer'], this.changeSoon)
  }

  private watchDialog(dialog: NativeDialog): void {
    this.nativeDialogs.add(dialog)
    this.changeSoon()
    const forget = (): void => {
      if (dialog.getVisible()) return
      hiding.dispose()
      this.nativeDialogs.delete(dialog)
      this.changeSoon()
    }
    const hiding = connect(dialog, 'notify::visible', ['pointer'], forget)
  }
}
